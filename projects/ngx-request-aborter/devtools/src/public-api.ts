export { RequestInspector } from './request-inspector';
