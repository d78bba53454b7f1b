/** A bundle of its own, so that a Python file which never mentions Ipopt does not load it. */
export { Language, Parser } from 'web-tree-sitter';
