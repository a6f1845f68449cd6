type Characters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Characters<Rest, Found | First | Uppercase<First>>
  : Found;
type Letter = Characters<'abcdefghijklmnopqrstuvwxyz_'>;
type Digit = Characters<'0123456789'>;

type LeadingName<Text, Name extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? First extends Letter | (Name extends '' ? never : Digit)
    ? LeadingName<Rest, `${Name}${First}`>
    : Exclude<Name, ''>
  : Exclude<Name, ''>;

/** The placeholder names of a URL template, by the rules of `parseTemplate`. */
export type Placeholders<Url, Found = never> = Url extends `${string}//[${string}]${infer Rest}`
  ? Placeholders<Rest, Found>
  : Url extends `${infer Before}:${infer After}`
    ? Placeholders<After, Found | (Before extends `${string}\\` ? never : LeadingName<After>)>
    : Found;
