grammar Broken;
a : b 'x' | missing ;
b : a 'y' | UNDEFINED ;
EMPTY : 'z'* ;
