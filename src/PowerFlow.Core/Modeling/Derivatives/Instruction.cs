namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>What an <see cref="Instruction"/> does with its operands A, B and C.</summary>
internal enum Code
{
    Product,
    Sum,
    Difference,

    /// <summary>A B + C.</summary>
    ProductPlus,

    /// <summary>A B - C.</summary>
    ProductMinus,

    /// <summary>C - A B. The codes up to here are the arithmetic that makes up most of a tape.</summary>
    MinusProduct,

    /// <summary>Any other operation of A, or of A and B.</summary>
    Function,
    Constant,

    /// <summary>This and the next two load the input whose number is A.</summary>
    Variable,
    Parameter,
    Weight,

    /// <summary>This and the next two add the value times A to the entry whose number is the result.</summary>
    Row,
    Jacobian,
    Hessian,
    End,
}

/// <summary>One step of a <see cref="Tape"/>. A register is given by where its lanes begin.</summary>
internal readonly record struct Instruction(Code Code, int A, int B = 0, int C = 0)
{
    public int Result { get; init; }

    public Op Function { get; init; }

    public double Value { get; init; }
}
