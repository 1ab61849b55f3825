export const pictures = {
  'picture.no-panel': '照片中没有完整的面板。请调整相机，使面板的四条边都在照片内。',
  'picture.saturated': '照片过曝，会掩盖缺陷。请缩短相机的曝光时间。',
  'picture.too-dark': '照片太暗，无法判定。请延长相机的曝光时间。',
  'picture.blurred': '照片模糊。请对焦并保持相机不动。',
  'picture.wrong-pattern': '照片中不是预期的画面。请检查画面和曝光，然后重拍。',
  'picture.not-solid': '画面“{name}”不是纯色，无法检查。允许：{allowed}。',
  'picture.format': '{file} 不是 PNG 或 JPEG 图片。请另存为其中一种格式。',
  'picture.damaged': '{file} 已损坏或不完整（{detail}）。请重新保存或复制。',
  'picture.too-large': '{file} 超过 {megabytes} MB。请以每通道 8 位或 JPEG 格式保存。',
  'picture.too-many-pixels':
    '{file} 为 {width} × {height} 像素，上限为 {megapixels} 百万像素、每边 {side} 像素。请降低相机的分辨率。',
};
