export const pictures = {
  'picture.no-panel': 'No whole panel is in the picture. Aim the camera so that all four of the panel’s edges show.',
  'picture.saturated': 'The picture is saturated, which hides defects. Shorten the camera’s exposure.',
  'picture.too-dark': 'The picture is too dark to judge. Lengthen the camera’s exposure.',
  'picture.blurred': 'The picture is blurred. Focus the camera and keep it still.',
  'picture.wrong-pattern':
    'The picture does not show the expected pattern. Check the pattern and the exposure, then take it again.',
  'picture.not-solid': 'The pattern “{name}” is not one solid colour, so it cannot be inspected. Allowed: {allowed}.',
  'picture.format': '{file} is not a PNG or JPEG picture. Save it as one of those.',
  'picture.damaged': '{file} is damaged or incomplete ({detail}). Save or copy it again.',
  'picture.too-large': '{file} is larger than {megabytes} MB. Save it with 8 bits a channel, or as a JPEG.',
  'picture.too-many-pixels':
    '{file} is {width} × {height} pixels, and the most is {megapixels} megapixels or {side} a side. Lower the camera’s resolution.',
};
