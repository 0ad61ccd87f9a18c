export * from './checks';
export * from './histogram';
export * from './measure-distance';
export * from './measure-quality';
export * from './measure-shells';
