%%
%%
{Missing}+ ( { return 1; }
