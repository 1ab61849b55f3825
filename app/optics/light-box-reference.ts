/** The bare light box, which an open cell's transmittance is a share of. */
export interface LightBoxReference {
  takenAt: string;
  /** cd/m² at the five points. */
  luminance: number[];
  method: 'probe' | 'typed' | 'simulated';
}
