namespace PowerFlow.Core.Formats.Matpower.Script;

// Runs of operators and of subscripts are lists, not nested nodes, so the depth of a tree is that of the text's brackets.
internal abstract record Node;

internal sealed record NumberNode(double Value) : Node;

internal sealed record TextNode(string Value) : Node;

internal sealed record NameNode(string Name) : Node;

internal sealed record HandleNode(string Function) : Node;

/// <summary>A bare ':' as a subscript.</summary>
internal sealed record EverythingNode : Node;

internal sealed record UnaryNode(char Operator, Node Operand) : Node;

/// <summary>Operations applied from left to right.</summary>
internal sealed record ChainNode(Node First, List<Operation> Operations) : Node;

/// <param name="Operator">The operator's symbol.</param>
/// <param name="Operand">What follows it.</param>
/// <param name="Last">The end of a range with a step, whose step is then <paramref name="Operand"/>.</param>
internal sealed record Operation(string Operator, Node Operand, Node? Last = null);

internal sealed record AccessNode(Node Target, List<Step> Steps) : Node;

internal abstract record Step;

internal sealed record FieldStep(string Name) : Step;

internal sealed record IndexStep(List<Node> Arguments, bool Braces) : Step;

internal sealed record TransposeStep : Step;

/// <summary>A table in brackets or braces. Plain numbers, nearly all of a case file, have no node of their own.</summary>
/// <param name="Braces">Whether it is a list that may mix numbers and strings.</param>
/// <param name="Numbers">Every entry, row after row, with 0 in the place of a computed one.</param>
/// <param name="Computed">The other entries, by their place in <paramref name="Numbers"/>.</param>
/// <param name="RowEnds">Where in <paramref name="Numbers"/> each row ends.</param>
/// <param name="RowLines">The line on which each row starts.</param>
internal sealed record TableNode(
    bool Braces, double[] Numbers, List<(int Place, int Line, Node Value)> Computed, List<int> RowEnds, List<int> RowLines) : Node;

internal abstract record Statement(int Line);

internal sealed record Assignment(int Line, string Variable, List<Step> Steps, Node Value, string[]? ColumnNames) : Statement(Line);

/// <summary><c>[a, b] = f(...)</c>. A null name is an output that is dropped.</summary>
internal sealed record MultipleAssignment(int Line, List<string?> Variables, Node Value) : Statement(Line);

internal sealed record Evaluation(int Line, Node Value) : Statement(Line);

/// <summary>The arms of an <c>if</c>. That of <c>else</c> has no condition.</summary>
internal sealed record Choice(int Line, List<(int Line, Node? Condition, List<Statement> Body)> Arms) : Statement(Line);

internal sealed record Loop(int Line, string Variable, Node Values, List<Statement> Body) : Statement(Line);

internal sealed record Return(int Line) : Statement(Line);

/// <summary>A whole file. A script has no function name and no outputs.</summary>
internal sealed record CaseFunction(string? Name, List<string?> Outputs, List<Statement> Body);
