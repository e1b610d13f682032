import './expressions'
import './literals'
import './relations'
import './storage'
import './tokens'
import './types'

Query:
    with=With? body=QueryBody Organization (pipes+=PipeOperator+ pipes+=ClosingOrder? pipes+=ClosingLimit?)?;

fragment Organization:
    ('ORDER' 'BY' orderBy+=SortItem (',' orderBy+=SortItem)*)?
    ('CLUSTER' 'BY' clusterBy+=Expression (',' clusterBy+=Expression)*)?
    ('DISTRIBUTE' 'BY' distributeBy+=Expression (',' distributeBy+=Expression)*)?
    ('SORT' 'BY' sortBy+=SortItem (',' sortBy+=SortItem)*)?
    Windows?
    ('LIMIT' (limitAll?='ALL' | limit=Expression))?
    ('OFFSET' offset=Expression)?;

SortItem:
    expression=Expression direction=('ASC' | 'DESC')? ('NULLS' nulls=('FIRST' | 'LAST'))?;

With:
    'WITH' (recursive?='RECURSIVE' tables+=CommonTable | tables+=CommonTable) (',' tables+=CommonTable)*;

CommonTable:
    name=Name ColumnNames? ('MAX' 'RECURSION' 'LEVEL' levelLimit=NUMBER)? 'AS'?
    ('(' query=Query ')' | query=DescribedQuery);

fragment ColumnNames:
    '(' columns+=Name (',' columns+=Name)* ')';

/** A `SetOperation` is a flat chain applied from the left. INTERSECT binds tighter, so it nests. */
QueryBody:
    Intersection ({infer SetOperation.operands+=current} (operators+=UnionOperator operands+=Intersection)+)?;

Intersection infers QueryBody:
    QueryPrimary ({infer SetOperation.operands+=current} (operators+=IntersectOperator operands+=QueryPrimary)+)?;

UnionOperator infers SetOperator:
    kind=('UNION' | 'EXCEPT' | 'MINUS') (all?='ALL' | 'DISTINCT')?;

IntersectOperator infers SetOperator:
    kind='INTERSECT' (all?='ALL' | 'DISTINCT')?;

QueryPrimary infers QueryBody:
    Select | FromQuery | TableQuery | Values | '(' Query ')';

TableQuery:
    'TABLE' name=QualifiedName;

/** `FROM t SELECT ...`. Each of `bodies` is a `Select` without a FROM; none means `SELECT *`. */
FromQuery:
    from=From bodies+=FromBody*;

FromBody infers Query:
    body=BareSelect Organization;

Select:
    SelectList from=From? SelectClauses;

BareSelect infers Select:
    SelectList ('~tolerated' 'FROM' WORD ('.' WORD)*)? SelectClauses;

fragment SelectList:
    transform=Transform
    | 'SELECT' ('/*+' hints+=Hint (','? hints+=Hint)* '*/')*
        ((distinct?='DISTINCT' | 'ALL') SelectItems | SelectItems);

fragment SelectItems:
    items+=SelectItem (',' items+=SelectItem)*;

fragment SelectClauses:
    lateralViews+=LateralView*
    ('WHERE' where=Expression)?
    groupBy=GroupBy?
    ('HAVING' having=Expression)?
    Windows?
    ('QUALIFY' qualify=Expression Windows?)?;

fragment Windows:
    'WINDOW' windows+=NamedWindow (',' windows+=NamedWindow)*;

NamedWindow:
    name=Name 'AS' spec=WindowSpec;

/** `aliases` holds the names in `AS (a, b)`, since a generator can return several columns. */
SelectItem:
    expression=Expression
    ('AS'? '(' aliases+=Name (',' aliases+=Name)* ')' | 'AS' alias=Name | alias=BareAlias)?;

Hint:
    name=Name ('(' arguments+=Expression (',' arguments+=Expression)* ')')?;

/** Hive's TRANSFORM, which pipes rows through a program. */
Transform:
    ('SELECT' 'TRANSFORM' '(' TransformInputs ')' | ('MAP' | 'REDUCE') TransformInputs)
    unread+=RowFormat? ('RECORDWRITER' unread+=Strings)? 'USING' script=Text
    ('AS' ('(' TransformOutputs ')' | TransformOutputs))?
    unread+=RowFormat? ('RECORDREADER' unread+=Strings)?;

fragment TransformInputs:
    ('DISTINCT' | 'ALL')? inputs+=Expression (',' inputs+=Expression)*;

fragment TransformOutputs:
    outputs+=TransformOutput (',' outputs+=TransformOutput)*;

TransformOutput:
    name=Name (BARE_ALIAS (unread+=Parenthesized | '<' (WORD | ',' | ':' | '<' | '>')*)?)?;

/** `GROUP BY ALL` is a `Column` named `all`, as a column may have that name. */
GroupBy:
    'GROUP' 'BY' items+=GroupItem (',' items+=GroupItem)*
    ('WITH' modifier=('ROLLUP' | 'CUBE') | groupingSets=GroupingSets)?;

GroupItem:
    Grouping | Expression;

Grouping:
    kind=('ROLLUP' | 'CUBE') '(' sets+=GroupingSet (',' sets+=GroupingSet)* ')' | GroupingSets;

GroupingSets infers Grouping:
    'GROUPING' kind='SETS' '(' sets+=(Grouping | GroupingSet) (',' sets+=(Grouping | GroupingSet))* ')';

/** `(a, b)` is one expression here, a `Row`; `()` has none. */
GroupingSet:
    {infer GroupingSet} '(' ')' | expression=Expression;

PipeOperator:
    '|>' (
        select=BareSelect
        | kind='EXTEND' SelectItems
        | kind='AGGREGATE' (groupBy=PipeGroupBy | SelectItems groupBy=PipeGroupBy?)?
        | kind='SET' assignments+=Assignment (',' assignments+=Assignment)*
        | kind='DROP' columns+=Name (',' columns+=Name)*
        | kind='AS' alias=Name
        | kind='WHERE' where=Expression Windows?
        | sample=Sample
        | step=JoinStep
        | operator=(UnionOperator | IntersectOperator) operand=QueryPrimary
        | Organization);

/** The clauses that close any query may follow the last pipe too, without a `|>`. */
ClosingOrder infers PipeOperator:
    'ORDER' 'BY' orderBy+=SortItem (',' orderBy+=SortItem)*
    | 'CLUSTER' 'BY' clusterBy+=Expression (',' clusterBy+=Expression)*
    | 'DISTRIBUTE' 'BY' distributeBy+=Expression (',' distributeBy+=Expression)*
        ('SORT' 'BY' sortBy+=SortItem (',' sortBy+=SortItem)*)?
    | 'SORT' 'BY' sortBy+=SortItem (',' sortBy+=SortItem)*;

ClosingLimit infers PipeOperator:
    'LIMIT' (limitAll?='ALL' | limit=Expression) ('OFFSET' offset=Expression)?
    | 'OFFSET' offset=Expression;

PipeGroupBy:
    'GROUP' 'BY' (sets=Grouping | SelectItems) ('WITH' modifier=('ROLLUP' | 'CUBE'))?;

/** `SET t.a = 1`, in UPDATE, MERGE, SET VAR and pipes. */
Assignment:
    target=QualifiedName ('=' | '==') value=Expression;
