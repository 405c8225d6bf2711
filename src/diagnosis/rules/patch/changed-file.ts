/** A device tree, a C file or a header that a patch touches. */
export interface ChangedFile {
  /** From the top of the kernel tree. */
  path: string;
  /** Its text. Unset for a new file. */
  before?: string;
  /** Unset for a deleted file. */
  after?: string;
}
