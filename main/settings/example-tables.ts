import { keyed } from '../../app/files/schema-parts.ts';
import { parseYaml } from '../../app/files/yaml-file.ts';
import { inspectionSchema, type InspectionSettings } from '../../app/inspection/settings.ts';
import { installed } from '../data/install.ts';
import { readYaml } from './yaml-files.ts';

/** The shipped grading tables, by model. They judge nothing until a plant puts them in its settings. */
export function exampleTables(): InspectionSettings['tables'] {
  const file = installed('profiles', 'examples', 'inspection.yaml');
  return parseYaml(file, readYaml(file), keyed({ inspection: inspectionSchema })).inspection.tables;
}
