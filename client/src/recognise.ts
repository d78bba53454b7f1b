/** An entry point of its own, so that other plain text does not pay for the catalog. */
export { isIpopts } from '../../server/src/lsp/recognise';
