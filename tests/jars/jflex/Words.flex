%%
%class Words
%unicode 6.0
%caseless
%int
%%
\p{Lu}\p{Ll}+ / [ ]   { return 1; }
\p{Greek}+ | "straße" { return 2; }
[^]                   { return 0; }
