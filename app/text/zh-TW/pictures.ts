export const pictures = {
  'picture.no-panel': '照片中沒有完整的面板。請調整相機，使面板的四個邊都在照片內。',
  'picture.saturated': '照片過曝，會掩蓋缺陷。請縮短相機的曝光時間。',
  'picture.too-dark': '照片太暗，無法判定。請延長相機的曝光時間。',
  'picture.blurred': '照片模糊。請對焦並保持相機不動。',
  'picture.wrong-pattern': '照片中不是預期的畫面。請檢查畫面和曝光，然後重拍。',
  'picture.not-solid': '畫面「{name}」不是純色，無法檢查。允許：{allowed}。',
  'picture.format': '{file} 不是 PNG 或 JPEG 圖片。請另存為其中一種格式。',
  'picture.damaged': '{file} 已損毀或不完整（{detail}）。請重新儲存或複製。',
  'picture.too-large': '{file} 超過 {megabytes} MB。請以每通道 8 位元或 JPEG 格式儲存。',
  'picture.too-many-pixels':
    '{file} 為 {width} × {height} 像素，上限為 {megapixels} 百萬像素、每邊 {side} 像素。請降低相機的解析度。',
};
