<books>
  <book year="1968" price="59.90" bought="2020-02-29"><title>The art of counting</title><author>Knuth</author></book>
  <book year="1986" price="72" bought="2019-11-03"><title>Dragons &amp; parsers</title><author>Aho</author><author>Ullman</author></book>
  <book year="1979" price="35.5" bought="2021-01-15"><title>Automata</title><author>Ullman</author></book>
</books>
