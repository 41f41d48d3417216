// LL(1), with actions in place of a parse tree: the fastest way to use ANTLR.
grammar AntlrJson;

@parser::header {
import dev.phipeg.benchmarks.JsonTokens;
import dev.phipeg.example.json.Json;
}

document returns [Json json] : value EOF { $json = $value.json; } ;

value returns [Json json]
  : object  { $json = $object.json; }
  | array   { $json = $array.json; }
  | STRING  { $json = new Json.Str(JsonTokens.string($STRING.getText())); }
  | INTEGER { $json = JsonTokens.integer($INTEGER.getText()); }
  | REAL    { $json = JsonTokens.real($REAL.getText()); }
  | 'true'  { $json = Json.Literal.TRUE; }
  | 'false' { $json = Json.Literal.FALSE; }
  | 'null'  { $json = Json.Literal.NULL; }
  ;

object returns [Json json]
@init { List<Json.Member> members = new ArrayList<>(); }
  : '{' (member { members.add($member.pair); } (',' member { members.add($member.pair); })*)? '}'
    { $json = new Json.Obj(members); }
  ;

member returns [Json.Member pair]
  : STRING ':' value { $pair = new Json.Member(JsonTokens.string($STRING.getText()), $value.json); }
  ;

array returns [Json json]
@init { List<Json> items = new ArrayList<>(); }
  : '[' (value { items.add($value.json); } (',' value { items.add($value.json); })*)? ']'
    { $json = new Json.Arr(items); }
  ;

STRING  : '"' (~["\\\u0000-\u001F] | '\\' (["\\/bfnrt] | 'u' HEX HEX HEX HEX))* '"' ;
INTEGER : '-'? ('0' | [1-9] [0-9]*) ;
REAL    : INTEGER ('.' [0-9]+ EXPONENT? | EXPONENT) ;
BLANK   : [ \t\r\n]+ -> skip ;

fragment HEX      : [0-9a-fA-F] ;
fragment EXPONENT : [eE] [+\-]? [0-9]+ ;
