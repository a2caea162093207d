// One line for each format.
export { jpeg } from './jpeg';
