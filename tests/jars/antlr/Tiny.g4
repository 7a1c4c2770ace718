grammar Tiny;

program : declaration* EOF ;
declaration
    : 'record' name=ID ('<' ID (',' ID)* '>')? '{' (fields+=parameter ';')* '}'  # Record
    | 'fn' name=ID '(' (parameter (',' parameter)*)? ')' ('->' type)? block      # Function
    | 'import' ID ('.' ID)* ('as' ID)? ';'                                       # Import
    ;
parameter : ID ':' type ;
type : ID ('<' type (',' type)* '>')? | type '[' ']' | type '?' | '(' type (',' type)+ ')' ;
block locals [int depth] : '{' statement* '}' ;
statement
    : block
    | ('let' | 'var') ID (':' type)? '=' expression ';'
    | 'if' expression block ('else' (block | statement))?
    | 'while' expression block
    | 'for' ID 'in' expression block
    | 'match' expression '{' (pattern ('if' expression)? '=>' statement)+ '}'
    | ('return' expression? | 'break' | 'continue') ';'
    | expression ';'
    ;
pattern : '_' | literal | ID ('(' pattern (',' pattern)* ')')? ;
expression
    : literal                                                # Constant
    | ID                                                     # Variable
    | '(' expression ')'                                     # Group
    | expression '.' ID                                      # Select
    | expression '(' (expression (',' expression)*)? ')'     # Call
    | expression '[' expression ']'                          # Index
    | op=('-' | '!' | '~') expression                        # Unary
    | <assoc=right> expression '**' expression               # Power
    | left=expression op=('*' | '/' | '%') right=expression  # Binary
    | left=expression op=('+' | '-') right=expression        # Binary
    | left=expression op=('<' | '<=' | '==' | '!=') right=expression # Binary
    | left=expression op=('&&' | '||') right=expression      # Binary
    | <assoc=right> expression '=' expression                # Assign
    ;
literal : INT | FLOAT | STRING | 'true' | 'false' | 'nil' ;

ID : [a-zA-Z_\u00c0-\u024f] [a-zA-Z_0-9\u00c0-\u024f]* ;
INT : DIGIT+ | '0x' [0-9a-fA-F]+ ;
FLOAT : DIGIT+ '.' DIGIT* ([eE] [+-]? DIGIT+)? ;
STRING : '"' ('\\' . | ~["\\\n])* '"' ;
fragment DIGIT : [0-9] ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN) ;
SPACE : [ \t\r\n]+ -> skip ;
