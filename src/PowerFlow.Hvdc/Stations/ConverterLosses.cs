namespace PowerFlow.Hvdc;

/// <summary>A converter's losses in MW, <c>max(minimum, a + b I + c I^2)</c>, for a current I in kA.</summary>
public sealed record ConverterLosses
{
    /// <summary>No losses.</summary>
    public static ConverterLosses None { get; } = new();

    /// <summary>The loss a at no load, in MW.</summary>
    public double ConstantMw { get; init; }

    /// <summary>The coefficient b, in MW per kA.</summary>
    public double LinearKv { get; init; }

    /// <summary>The coefficient c, in MW per kA squared.</summary>
    public double QuadraticOhm { get; init; }

    /// <summary>The least loss, in MW.</summary>
    public double MinimumMw { get; init; }

    /// <summary>Whether I is the DC current of one pole. By default it is the AC line current.</summary>
    public bool FollowDcCurrent { get; init; }

    internal bool IsZero => ConstantMw == 0 && LinearKv == 0 && QuadraticOhm == 0 && MinimumMw == 0;
}
