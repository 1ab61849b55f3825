import { call, passive } from './call.ts';

export const recordsCalls = {
  'records.status': passive(
    call('lead', {}, ({ backups, plant, settings }) => ({
      lastBackup: backups.lastBackup(),
      backsUpDaily: settings().config.backup.folder !== undefined,
      parked: plant.parked(),
    })),
  ),
  'records.backup': call('lead', {}, ({ backups }) => backups.backUp()),
  'records.verify': call('lead', {}, ({ backups }) => backups.verify()),
  'records.support': call('lead', {}, ({ backups }) => backups.supportBundle()),
  'plant.retry': call('lead', {}, ({ plant }) => plant.retryParked()),
};
