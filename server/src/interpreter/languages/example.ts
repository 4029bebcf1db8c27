/** Something that the interpreter can do. A message that is not understood gets those that are nearest in meaning. */
export interface Example {
  /** It works when it is sent. */
  request: string;
  /** Other words for the same. The default model knows only English, so only that has them. */
  about?: string[];
  writes?: boolean;
}
