package dev.phipeg.example.java;

import dev.phipeg.Assoc;
import dev.phipeg.Grammar;
import dev.phipeg.Identifier;
import dev.phipeg.Infix;
import dev.phipeg.Ordered;
import dev.phipeg.Postfix;
import dev.phipeg.Prefix;
import dev.phipeg.Recover;
import dev.phipeg.Rule;
import dev.phipeg.Skip;
import dev.phipeg.Token;
import dev.phipeg.runtime.Node;
import java.util.List;

/**
 * Java 25, after the Java Language Specification, from which {@code JavaParser} is generated.
 *
 * <p>An abstract method that returns a {@code Node} makes one, named after itself. A method that
 * returns a list hands its nodes to its caller, or to its operators.
 *
 * <p>The grammar reads Unicode escapes in comments and inside literals. {@link JavaFiles} also
 * reads them elsewhere, and adds the checks that javac makes while it parses.
 */
@Grammar(start = "compilationUnit", skip = "[ \\t\\x{C}\\r\\n]+ / comment")
@Ordered
public interface Java {
  // Compilation units (chapter 7)

  @Rule(
      """
      ( packageDeclaration importDeclaration* topLevel*
      / importDeclaration* (moduleDeclaration / topLevel* compactClass?)
      ) controlZ?
      """)
  Node compilationUnit();

  @Rule(value = "typeDeclaration / ';'", name = "a declaration")
  List<Node> topLevel();

  @Rule("annotation* 'package' qualifiedName ';'")
  Node packageDeclaration();

  @Rule(
      """
      'import'
      ( 'module' qualifiedName
      / 'static'? identifier ('.' identifier)* '.' '*'
      / 'static'? identifier ('.' identifier)+
      ) ';'
      """)
  Node importDeclaration();

  /** The members of a compact source file, which has at least one method. */
  @Rule(
      value = "(typeDeclaration / fieldDeclaration / ';')* methodDeclaration classMember*",
      name = "a declaration")
  List<Node> compactClass();

  @Rule(
      value = "annotation* 'open'? 'module' qualifiedName '{' moduleDirective* '}'",
      name = "a declaration")
  Node moduleDeclaration();

  @Rule(
      """
      ( 'requires' (transitiveModifier 'static'? / 'static' transitiveModifier?)? qualifiedName
      / ('exports' / 'opens') qualifiedName ('to' qualifiedName %+ ',')?
      / 'uses' qualifiedName
      / 'provides' qualifiedName 'with' qualifiedName %+ ','
      ) ';'
      """)
  Node moduleDirective();

  /** The word may also be a module's name, or the start of one. */
  @Rule("'transitive' !(';' / '.')")
  void transitiveModifier();

  @Rule("identifier %+ '.'")
  Node qualifiedName();

  // Classes and interfaces (chapters 8 and 9)

  @Rule(
      name = "a declaration",
      value =
          """
      classDeclaration / interfaceDeclaration / enumDeclaration / recordDeclaration
      / annotationDeclaration
      """)
  List<Node> typeDeclaration();

  @Rule(
      """
      modifiers 'class' typeIdentifier typeParameters? superclass? superinterfaces? permitted?
      classBody
      """)
  Node classDeclaration();

  @Rule(
      """
      modifiers 'interface' typeIdentifier typeParameters? extendedInterfaces? permitted?
      interfaceBody
      """)
  Node interfaceDeclaration();

  @Rule("modifiers 'enum' typeIdentifier superinterfaces? enumBody")
  Node enumDeclaration();

  @Rule(
      """
      modifiers 'record' typeIdentifier typeParameters? recordHeader superinterfaces? recordBody
      """)
  Node recordDeclaration();

  @Rule("modifiers '@' 'interface' typeIdentifier annotationBody")
  Node annotationDeclaration();

  /** As in javac, which modifiers suit which declaration is not a matter of syntax. */
  @Rule("(modifier / annotation)*")
  List<Node> modifiers();

  @Rule(
      name = "a modifier",
      value =
          """
      'public' / 'protected' / 'private' / 'abstract' / 'static' / 'final' / 'default' / 'native'
      / 'synchronized' / 'transient' / 'volatile' / 'strictfp' / 'sealed' !'.' / nonSealed
      """)
  Node modifier();

  @Skip("")
  @Rule("'non-' 'sealed'")
  void nonSealed();

  @Rule("'extends' classType")
  Node superclass();

  @Rule("'implements' classType %+ ','")
  Node superinterfaces();

  @Rule("'extends' classType %+ ','")
  Node extendedInterfaces();

  @Rule("'permits' qualifiedName %+ ','")
  Node permitted();

  @Rule("'{' classBodyDeclaration* '}'")
  Node classBody();

  @Rule("'{' interfaceMember* '}'")
  Node interfaceBody();

  @Rule(
      value = "methodDeclaration / constantDeclaration / typeDeclaration / ';'",
      name = "a declaration")
  List<Node> interfaceMember();

  @Rule("'{' enumConstant % ',' ','? (';' classBodyDeclaration*)? '}'")
  Node enumBody();

  @Rule("'{' (classBodyDeclaration / compactConstructor)* '}'")
  Node recordBody();

  @Rule("'{' (annotationElement / constantDeclaration / typeDeclaration / ';')* '}'")
  Node annotationBody();

  @Rule(value = "classMember / constructorDeclaration / initializer", name = "a declaration")
  List<Node> classBodyDeclaration();

  @Rule("methodDeclaration / fieldDeclaration / typeDeclaration / ';'")
  List<Node> classMember();

  @Rule("modifiers type fieldDeclarator %+ ',' ';'")
  Node fieldDeclaration();

  @Rule("identifier dimension* ('=' variableInitializer)?")
  Node fieldDeclarator();

  @Rule("modifiers type constantDeclarator %+ ',' ';'")
  Node constantDeclaration();

  @Rule("identifier dimension* '=' variableInitializer")
  Node constantDeclarator();

  @Rule(
      """
      modifiers (typeParameters annotation*)? (voidType / type) identifier formalParameters
      dimension* throwsClause? (block / ';')
      """)
  Node methodDeclaration();

  @Rule(
      """
      modifiers typeParameters? typeIdentifier formalParameters throwsClause? constructorBody
      """)
  Node constructorDeclaration();

  @Rule("modifiers typeIdentifier constructorBody")
  Node compactConstructor();

  @Rule("'{' blockStatement* (constructorInvocation blockStatement*)? '}'")
  Node constructorBody();

  @Rule("(typeArguments? 'this' / (primary '.')? typeArguments? 'super') arguments ';'")
  Node constructorInvocation();

  @Rule("'static'? block")
  Node initializer();

  @Rule(
      """
      '('
      ( (parameter !'.' / receiverParameter) (',' parameter)* (',' variableArityParameter)?
      / variableArityParameter
      )? ')'
      """)
  Node formalParameters();

  @Rule("variableModifiers type identifier dimension*")
  Node parameter();

  @Rule("variableModifiers type annotation* '...' identifier")
  Node variableArityParameter();

  @Rule("type (identifier '.')? 'this'")
  Node receiverParameter();

  @Rule("(finalModifier / annotation)*")
  List<Node> variableModifiers();

  @Rule("'final'")
  Node finalModifier();

  @Rule("'throws' classType %+ ','")
  Node throwsClause();

  @Rule("annotation* identifier arguments? classBody?")
  Node enumConstant();

  @Rule("'(' recordComponent % ',' ')'")
  Node recordHeader();

  @Rule("type (annotation* '...' identifier &')' / identifier)")
  Node recordComponent();

  @Rule("modifiers type identifier '(' ')' dimension* ('default' elementValue)? ';'")
  Node annotationElement();

  @Rule("'@' qualifiedName ('(' (elementValuePair %+ ',' / elementValue)? ')')?")
  Node annotation();

  @Rule("identifier '=' elementValue")
  Node elementValuePair();

  @Rule("operation@0 / elementValueArray / annotation")
  List<Node> elementValue();

  @Rule("'{' elementValue % ',' ','? '}'")
  Node elementValueArray();

  // Types (chapter 4)

  @Rule(value = "classType / primitiveType", name = "a type")
  List<Node> type();

  @Postfix(of = "type", level = 1, value = "annotation* '[' ']'")
  Node arrayType();

  @Rule(
      """
      annotation* !(restrictedName !'.') identifier typeArguments?
      ('.' annotation* identifier typeArguments?)*
      """)
  Node classType();

  @Rule(
      name = "a type",
      value =
          """
      annotation* ('int' / 'long' / 'boolean' / 'byte' / 'char' / 'short' / 'double' / 'float')
      """)
  Node primitiveType();

  @Rule("'void'")
  Node voidType();

  @Rule("'var' !'.'")
  Node inferredType();

  @Rule("annotation* '[' ']'")
  Node dimension();

  @Rule("'<' (type / wildcard) %+ ',' '>'")
  Node typeArguments();

  @Rule("annotation* '?' (('extends' / 'super') type)?")
  Node wildcard();

  @Rule("'<' typeParameter %+ ',' '>'")
  Node typeParameters();

  @Rule("annotation* typeIdentifier ('extends' classType %+ '&')?")
  Node typeParameter();

  @Rule("!restrictedName identifier")
  List<Node> typeIdentifier();

  @Rule("'var' / 'yield' / 'record' / 'sealed' / 'permits'")
  void restrictedName();

  // Blocks, statements and patterns (chapter 14)

  @Rule("'{' blockStatement* '}'")
  Node block();

  @Rule(
      value = "localVariableDeclaration / statement / !memberModifier typeDeclaration",
      name = "a statement")
  List<Node> blockStatement();

  @Rule("'public' / 'protected' / 'private' / 'static'")
  void memberModifier();

  @Rule("localVariables ';'")
  Node localVariableDeclaration();

  @Rule("variableModifiers localType variableDeclarator %+ ','")
  List<Node> localVariables();

  @Rule("type / inferredType")
  List<Node> localType();

  @Rule("identifier dimension* ('=' variableInitializer)? / unnamed '=' expression")
  Node variableDeclarator();

  @Rule("expression / arrayInitializer")
  List<Node> variableInitializer();

  @Rule("'{' variableInitializer % ',' ','? '}'")
  Node arrayInitializer();

  @Rule(
      name = "a statement",
      value =
          """
      block / ifStatement / returnStatement / throwStatement / enhancedFor / basicFor
      / whileStatement / doStatement / tryStatement / switchStatement / breakStatement
      / continueStatement / synchronizedStatement / assertStatement / yieldStatement
      / emptyStatement / effect / labeledStatement
      """)
  List<Node> statement();

  @Rule("'if' condition statement ('else' statement)?")
  Node ifStatement();

  @Rule("'(' expression ')'")
  List<Node> condition();

  @Rule("'return' expression? ';'")
  Node returnStatement();

  @Rule("'throw' expression ';'")
  Node throwStatement();

  @Rule("'for' '(' localVariable ':' expression ')' statement")
  Node enhancedFor();

  @Rule("variableModifiers localType (identifier dimension* / unnamed)")
  Node localVariable();

  @Rule("'for' '(' forInit? ';' expression? ';' forUpdate? ')' statement")
  Node basicFor();

  @Rule("localVariables / statementExpression %+ ','")
  Node forInit();

  @Rule("statementExpression %+ ','")
  Node forUpdate();

  @Rule("'while' condition statement")
  Node whileStatement();

  @Rule("'do' statement 'while' condition ';'")
  Node doStatement();

  @Rule(
      """
      'try'
      ( resources block catchClause* finallyClause?
      / block (catchClause+ finallyClause? / finallyClause)
      )
      """)
  Node tryStatement();

  @Rule("'(' resource %+ ';' ';'? ')'")
  Node resources();

  @Rule("localVariable '=' expression / primary")
  Node resource();

  @Rule("'catch' '(' variableModifiers classType %+ '|' (identifier / unnamed) ')' block")
  Node catchClause();

  @Rule("'finally' block")
  Node finallyClause();

  @Rule("'switch' condition switchBody")
  Node switchStatement();

  @Rule("'{' (switchRule+ / switchGroup*) '}'")
  List<Node> switchBody();

  @Rule("switchLabel '->' (block / throwStatement / effect)")
  Node switchRule();

  @Rule("(switchLabel ':')+ blockStatement*")
  Node switchGroup();

  @Rule(
      """
      'case' (nullLiteral ',' 'default' / pattern %+ ',' guard? / operation@0 %+ ',')
      / 'default'
      """)
  Node switchLabel();

  @Rule("'when' operation")
  Node guard();

  @Rule("'break' identifier? ';'")
  Node breakStatement();

  @Rule("'continue' identifier? ';'")
  Node continueStatement();

  @Rule("'synchronized' condition block")
  Node synchronizedStatement();

  @Rule("'assert' expression (':' expression)? ';'")
  Node assertStatement();

  @Rule("'yield' expression ';'")
  Node yieldStatement();

  @Rule("';'")
  Node emptyStatement();

  @Rule("identifier ':' statement")
  Node labeledStatement();

  @Rule("expression ';'")
  Node expressionStatement();

  /** Checking the tree is cheaper than finding out beforehand how an expression ends. */
  @Rule("expressionStatement")
  static Node effect(Node statement) {
    statementExpression(statement.children().get(0));
    return statement;
  }

  @Rule("expression")
  static Node statementExpression(Node expression) {
    return switch (expression.rule()) {
      case "methodCall",
          "qualifiedCall",
          "superCall",
          "creation",
          "qualifiedCreation",
          "preIncrement",
          "preDecrement",
          "postIncrement",
          "postDecrement" ->
          expression;
      case "assignment" -> withVariable(expression);
      default -> throw new IllegalArgumentException("this expression is not a statement");
    };
  }

  /** Otherwise a damaged declaration, such as {@code List<T && x = y;}, would be an assignment. */
  private static Node withVariable(Node assignment) {
    return switch (assignment.children().get(0).rule()) {
      case "conditionalOr",
          "conditionalAnd",
          "or",
          "xor",
          "and",
          "equal",
          "notEqual",
          "less",
          "greater",
          "lessOrEqual",
          "greaterOrEqual",
          "instanceOf" ->
          throw new IllegalArgumentException("the left side of this assignment is not a variable");
      default -> assignment;
    };
  }

  @Rule("typePattern / recordPattern")
  List<Node> pattern();

  @Rule("variableModifiers localType (identifier / unnamed)")
  Node typePattern();

  @Rule("classType '(' (pattern / unnamed) % ',' ')'")
  Node recordPattern();

  // Expressions (chapter 15)

  /** Lambdas come last because they are rare, and the first alternative gives them up early. */
  @Rule(value = "operation@1 !'->' / lambda / castLambda", name = "an expression")
  List<Node> expression();

  @Infix(of = "expression", level = 1, value = "assignmentOperator", assoc = Assoc.RIGHT)
  Node assignment();

  @Infix(of = "expression", level = 2, value = "'?' expression ':'", assoc = Assoc.RIGHT)
  Node conditional();

  @Rule("lambdaParameters '->' (block / expression)")
  Node lambda();

  @Rule(
      """
      identifier / unnamed
      / '(' (identifier / unnamed) % ',' ')'
      / '(' (localVariable %+ ',' (',' variableArityParameter)? / variableArityParameter) ')'
      """)
  Node lambdaParameters();

  @Rule("'(' classType %+ '&' ')' (lambda / castLambda)")
  Node castLambda();

  /** An expression that leaves a following arrow alone, as it must in a switch label. */
  @Rule(value = "castLambda / primary / switchExpression", name = "an expression")
  List<Node> operation();

  @Infix(of = "operation", level = -1, value = "assignmentOperator", assoc = Assoc.RIGHT)
  Node plainAssignment();

  @Infix(of = "operation", level = 0, value = "'?' expression ':'", assoc = Assoc.RIGHT)
  Node plainConditional();

  @Infix(of = "operation", level = 1, value = "'||'")
  Node conditionalOr();

  @Infix(of = "operation", level = 2, value = "'&&'")
  Node conditionalAnd();

  @Infix(of = "operation", level = 3, value = "'|'")
  Node or();

  @Infix(of = "operation", level = 4, value = "'^'")
  Node xor();

  @Infix(of = "operation", level = 5, value = "'&'")
  Node and();

  @Infix(of = "operation", level = 6, value = "'=='")
  Node equal();

  @Infix(of = "operation", level = 6, value = "'!='")
  Node notEqual();

  @Infix(of = "operation", level = 7, value = "'<'")
  Node less();

  @Infix(of = "operation", level = 7, value = "'>'")
  Node greater();

  @Infix(of = "operation", level = 7, value = "'<='")
  Node lessOrEqual();

  @Infix(of = "operation", level = 7, value = "'>='")
  Node greaterOrEqual();

  @Postfix(of = "operation", level = 7, value = "'instanceof' (pattern / type)")
  Node instanceOf();

  @Infix(of = "operation", level = 8, value = "'<<'")
  Node shiftLeft();

  @Infix(of = "operation", level = 8, value = "'>>'")
  Node shiftRight();

  @Infix(of = "operation", level = 8, value = "'>>>'")
  Node unsignedShiftRight();

  @Infix(of = "operation", level = 9, value = "'+'")
  Node add();

  @Infix(of = "operation", level = 9, value = "'-'")
  Node subtract();

  @Infix(of = "operation", level = 10, value = "'*'")
  Node multiply();

  @Infix(of = "operation", level = 10, value = "'/'")
  Node divide();

  @Infix(of = "operation", level = 10, value = "'%'")
  Node remainder();

  @Prefix(of = "operation", level = 11, value = "'++'")
  Node preIncrement();

  @Prefix(of = "operation", level = 11, value = "'--'")
  Node preDecrement();

  @Prefix(of = "operation", level = 11, value = "'+'")
  Node plus();

  @Prefix(of = "operation", level = 11, value = "'-'")
  Node minus();

  @Prefix(of = "operation", level = 11, value = "'~'")
  Node complement();

  @Prefix(of = "operation", level = 11, value = "'!'")
  Node not();

  /** After a name in parentheses, a sign is an infix operator. */
  @Prefix(
      of = "operation",
      level = 11,
      value = "'(' (primitiveType ')' / type %+ '&' ')' !('+' / '-'))")
  Node cast();

  @Postfix(of = "operation", level = 12, value = "'++'")
  Node postIncrement();

  @Postfix(of = "operation", level = 12, value = "'--'")
  Node postDecrement();

  @Rule("'switch' condition valueSwitchBody")
  Node switchExpression();

  @Rule("'{' (valueRule+ / switchGroup*) '}'")
  List<Node> valueSwitchBody();

  @Rule("switchLabel '->' (block / throwStatement / expression ';')")
  Node valueRule();

  @Rule(
      """
      identifier !('(' / restOfType) / methodCall
      / integerLiteral / floatingLiteral / textBlock / stringLiteral / characterLiteral
      / booleanLiteral / nullLiteral / thisExpression / parenthesized / creation / arrayCreation
      / classLiteral / superCall / superAccess / superReference / typeReference
      """)
  List<Node> primary();

  /** Whether a name stands for a package, a type or a variable is not a matter of syntax. */
  @Postfix(of = "primary", level = 1, value = "'.' identifier !'('")
  Node member();

  @Postfix(of = "primary", level = 1, value = "'.' typeArguments? identifier arguments")
  Node qualifiedCall();

  @Postfix(of = "primary", level = 1, value = "'.' 'new' instantiation")
  Node qualifiedCreation();

  @Postfix(of = "primary", level = 1, value = "'[' expression ']'")
  Node arrayAccess();

  @Postfix(of = "primary", level = 1, value = "'::' typeArguments? identifier")
  Node methodReference();

  /** Shows that a name begins a type, and not a variable. */
  @Rule(
      """
      ('.' identifier)*
      ( '[' ']' / '.' ('class' / 'this' / 'super' !'(' / '@') / '::' typeArguments? 'new' / '@'
      / typeArguments ('::' / '.' !\\d / '[' / '@')
      )
      """)
  void restOfType();

  @Rule("!'yield' identifier arguments")
  Node methodCall();

  @Rule("'(' expression % ',' ')'")
  Node arguments();

  @Rule("(identifier '.')* 'this'")
  Node thisExpression();

  @Rule("'(' expression ')'")
  Node parenthesized();

  @Rule("'new' instantiation")
  Node creation();

  @Rule("typeArguments? classType diamond? arguments classBody?")
  List<Node> instantiation();

  @Rule("'<' '>'")
  Node diamond();

  @Rule(
      """
      'new' (classType / primitiveType) (dimensionSize+ dimension* / dimension+ arrayInitializer)
      """)
  Node arrayCreation();

  @Rule("annotation* '[' expression ']'")
  Node dimensionSize();

  @Rule("((qualifiedName / !'@' primitiveType) dimension* / voidType) '.' 'class'")
  Node classLiteral();

  @Rule("(identifier '.')* 'super' '.' typeArguments? identifier arguments")
  Node superCall();

  @Rule("(identifier '.')* 'super' '.' identifier")
  Node superAccess();

  @Rule("(identifier '.')* 'super' '::' typeArguments? identifier")
  Node superReference();

  @Rule("type '::' typeArguments? (identifier / 'new')")
  Node typeReference();

  // Recovery. The innermost rule whose expression matches at an error becomes a leaf.

  @Recover(of = "blockStatement", value = "!afterBlock strayBrace? restOfStatement")
  List<Node> brokenStatement();

  @Recover(of = "block", value = "&afterBlock")
  Node unclosedBlock();

  @Recover(of = "constructorBody", value = "&memberStart")
  Node unclosedConstructorBody();

  @Recover(of = "condition", value = "restOfHeader")
  List<Node> brokenCondition();

  @Recover(of = "formalParameters", value = "restOfHeader")
  Node brokenParameters();

  @Recover(of = "switchLabel", value = "(!(':' / '->') plain)* &'->'")
  Node brokenLabel();

  @Recover(of = "switchRule", value = "restOfRule")
  Node brokenSwitchRule();

  @Recover(of = "valueRule", value = "restOfRule")
  Node brokenValueRule();

  @Recover(of = "switchGroup", value = "restOfStatement")
  Node brokenSwitchGroup();

  @Recover(of = "switchBody", value = "!';' restOfBraces")
  List<Node> brokenSwitchBody();

  @Recover(of = "valueSwitchBody", value = "!';' restOfBraces")
  List<Node> brokenValueSwitchBody();

  @Recover(of = "arrayInitializer", value = "(plain / braces)* '}'")
  Node brokenArrayInitializer();

  @Recover(of = "elementValueArray", value = "(plain / braces)* '}'")
  Node brokenElementValues();

  @Recover(of = "classBodyDeclaration", value = "strayStatements / restOfMember")
  List<Node> brokenMember();

  @Recover(of = "interfaceMember", value = "strayStatements / restOfMember")
  List<Node> brokenInterfaceMember();

  @Recover(of = "enumConstant", value = "(![,()] plain / parentheses / braces / [()])* &[,;}]")
  Node brokenEnumConstant();

  @Recover(of = "recordHeader", value = "restOfHeader")
  Node brokenRecordHeader();

  @Recover(of = "superclass", value = "restOfHeader")
  Node brokenSuperclass();

  @Recover(of = "superinterfaces", value = "restOfHeader")
  Node brokenSuperinterfaces();

  @Recover(of = "extendedInterfaces", value = "restOfHeader")
  Node brokenExtendedInterfaces();

  @Recover(of = "moduleDirective", value = "plain* ';'?")
  Node brokenDirective();

  @Recover(of = "packageDeclaration", value = "restOfImport")
  Node brokenPackage();

  @Recover(of = "importDeclaration", value = "restOfImport")
  Node brokenImport();

  /** A member out here shows that its class has been closed early, so all the rest goes with it. */
  @Recover(of = "topLevel", value = "&memberStart .* / '}' / &. restOfMember")
  List<Node> brokenDeclaration();

  /** What shows that a closing brace is missing. */
  @Rule("memberStart / 'else' ('{' / 'if') / 'catch' '(' / 'finally' '{'")
  void afterBlock();

  @Rule(
      """
      modifiers typeParameters? (voidType / type) identifier formalParameters ('{' / 'throws')
      / memberModifier modifiers
        (identifier formalParameters ('{' / 'throws') / type identifier / 'class' / 'interface' / 'enum')
      """)
  void memberStart();

  @Rule(
      """
      (plain / ';' &('else' / restOfFor) / braces &([),.;] / 'else' / 'catch' / 'finally'))*
      (';' / braces)?
      """)
  void restOfStatement();

  /** Holds inside the parentheses of a {@code for} or a {@code try}. */
  @Rule("(![()] plain / parentheses)* (';' (![()] plain / parentheses)*)? ')'")
  void restOfFor();

  @Rule("(!'->' plain)* &'{'")
  void restOfHeader();

  @Rule("(!memberStart plain / braces &[),.;])* (';' / braces)?")
  void restOfMember();

  @Rule("(!('import' / modifier / 'class' / 'interface' / 'enum' / '@') plain)* !'{' ';'?")
  void restOfImport();

  /** The end of a method that has been closed early, up to its real closing brace. */
  @Rule(
      """
      &( [=(] plain* ';' / 'else' / 'catch' / 'finally'
       / ![;{] statement
       / restOfMember localVariableDeclaration* ![;{] statement
       )
      (!memberStart (plain / ';' / braces))* '}' &.
      """)
  void strayStatements();

  /** A switch is first tried as one with arrows, which a colon shows to be wrong. */
  @Rule("!((!('?' / '->' / ':') plain)* ':' !':') restOfStatement")
  void restOfRule();

  @Rule("(plain / ';' / braces)* '}'")
  void restOfBraces();

  @Rule("'{' restOfBraces")
  void braces();

  @Rule("'(' (![()] plain / parentheses / braces)* ')'")
  void parentheses();

  /** A brace that is followed by more on its line, but by no other brace, opens no body. */
  @Token("'{' &([ \\t]* ![/\\r\\n] [^{}\\r\\n]* [\\r\\n])")
  void strayBrace();

  /** Any token but a brace or a semicolon. */
  @Token("\\w+ / textBlock / stringLiteral / characterLiteral / [^{};]")
  void plain();

  // Tokens (chapter 3)

  @Identifier(
      allow = {
        "exports",
        "module",
        "open",
        "opens",
        "permits",
        "provides",
        "record",
        "requires",
        "sealed",
        "to",
        "transitive",
        "uses",
        "var",
        "when",
        "with",
        "yield"
      },
      reserve = {"const", "goto"})
  @Token(
      value = "\\p{javaJavaIdentifierStart} \\p{javaJavaIdentifierPart}*",
      name = "an identifier")
  Node identifier();

  @Token(value = "'\\x{1A}'", name = "end of input")
  void controlZ();

  @Rule("'_'")
  Node unnamed();

  @Token(value = "([+\\-*/%&|^] / '<<' / '>>>' / '>>')? '='", name = "an assignment operator")
  Node assignmentOperator();

  @Rule("'true' / 'false'")
  Node booleanLiteral();

  @Rule("'null'")
  Node nullLiteral();

  @Token(
      value =
          """
          ('0' ([xX] hexDigits / [bB] [01] ('_'* [01])* / ('_'* [0-7])*) / digits)
          ([lL] / ![._0-9dDeEfFpPxX])
          """,
      name = "a number")
  Node integerLiteral();

  @Token(
      value =
          """
          '0' [xX] (hexDigits ('.' hexDigits?)? / '.' hexDigits) [pP] [+\\-]? digits [dDfF]?
          / (digits '.' digits? / '.' digits) exponent? [dDfF]?
          / digits (exponent [dDfF]? / [dDfF])
          """,
      name = "a number")
  Node floatingLiteral();

  @Token(value = "[0-9]+ ('_'+ [0-9]+)*", name = "a digit")
  void digits();

  @Token(value = "hexDigit+ ('_'+ hexDigit+)*", name = "a hexadecimal digit")
  void hexDigits();

  @Token(value = "[0-9a-fA-F]", name = "a hexadecimal digit")
  void hexDigit();

  @Token(value = "[eE] [+\\-]? digits", name = "an exponent")
  void exponent();

  @Token(
      value =
          """
          "'" ([^'\\\\\\r\\n\\x{10000}-\\x{10FFFF}] / escape / !(unicode '0027') plainUnicode) "'"
          """,
      name = "a character")
  Node characterLiteral();

  @Token(
      value = "'\"' ([^\"\\\\\\r\\n]+ / escape / !(unicode '0022') plainUnicode)* '\"'",
      name = "a string")
  Node stringLiteral();

  @Token(
      value =
          """
          '\"""' [ \\t\\x{C}]* [\\r\\n]
          ([^"\\\\]+ / !'\"""' '"' / escape / '\\\\' [\\r\\n] / !(unicode '0022') plainUnicode)*
          '\"""'
          """,
      name = "a string")
  Node textBlock();

  @Token(
      value = "'\\\\' escapeLetter / unicode '005' [cC] (unicode '005' [cC] / escapeLetter)",
      name = "an escape")
  void escape();

  @Token(value = "[btnfrs\"'\\\\] / [0-3] [0-7]{0,2} / [4-7] [0-7]?", name = "an escape")
  void escapeLetter();

  @Token(value = "'\\\\' 'u'+", name = "an escape")
  void unicode();

  /** A Unicode escape for anything but a line break or a backslash. */
  @Token(value = "unicode !('000' [aAdD] / '005' [cC]) hexDigit{4}", name = "an escape")
  void plainUnicode();

  @Token(
      """
      '//' ([^\\\\\\r\\n]+ / !(unicode '000' [aAdD]) backslashInComment)*
      / '/*' ([^*\\\\]+ / !commentEnd ('*' / backslashInComment))* commentEnd
      """)
  void comment();

  @Token("('*' / unicode '002' [aA]) ('/' / unicode '002' [fF])")
  void commentEnd();

  @Token("'\\\\' ('\\\\' / 'u'+ hexDigit{4} / !'u')")
  void backslashInComment();
}
