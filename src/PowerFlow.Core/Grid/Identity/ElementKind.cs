namespace PowerFlow.Core;

/// <summary>The kinds of element that an <see cref="ElementId"/> can name.</summary>
public enum ElementKind
{
    /// <summary>No element: something of the whole study, such as a constraint of your own.</summary>
    None,

    /// <summary>A bus, by its number.</summary>
    Bus,

    /// <summary>A generator, by its row.</summary>
    Generator,

    /// <summary>A line or transformer, by its row.</summary>
    Branch,

    /// <summary>A pool, by its row.</summary>
    Pool,

    /// <summary>A transfer, by its row.</summary>
    Transfer,

    /// <summary>A load, by its bus and its place there.</summary>
    Load,

    /// <summary>A shunt, by its bus and its place there.</summary>
    Shunt,

    /// <summary>An area, by its number.</summary>
    Area,

    /// <summary>A device or a part of one, by name.</summary>
    Device,
}
