export { barcodeRead, type Barcode } from './barcode-read';
export { barcodeWrite } from './barcode-write';
