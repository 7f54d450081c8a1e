export interface StorageSettings {
  dataFolder: string;
  /** With both of these, the firm is kept in PostgreSQL and a bucket, and the folder holds only what is this node's own. */
  databaseUrl?: string;
  s3Url?: string;
}
