export interface StorageSettings {
  dataFolder: string;
}
