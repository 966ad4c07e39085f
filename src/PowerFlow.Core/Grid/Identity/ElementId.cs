using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>Which element of a network is meant. It stays the same as elements are changed, switched or added.</summary>
/// <remarks><see cref="Network.Find"/> gives it for a name or an id from a file, and <see cref="Network.Describe"/> its words.</remarks>
public readonly record struct ElementId
{
    /// <summary>The kind of element.</summary>
    public ElementKind Kind { get; init; }

    /// <summary>Its 1-based row; or the number of a bus, of an area, or of the bus of a load or shunt. 0 for a device.</summary>
    public int Number { get; init; }

    /// <summary>The 1-based place of a load or shunt among those of its bus; otherwise 0.</summary>
    public int Index { get; init; }

    /// <summary>The name of a device; otherwise null.</summary>
    public string? Name { get; init; }

    /// <summary>The part of a device, in the device's own words, or null for all of it.</summary>
    public string? Part { get; init; }

    /// <summary>The bus with this number.</summary>
    public static ElementId Bus(int number) => new() { Kind = ElementKind.Bus, Number = number };

    /// <summary>The generator in a 1-based row.</summary>
    public static ElementId Generator(int row) => new() { Kind = ElementKind.Generator, Number = row };

    /// <summary>The branch in a 1-based row.</summary>
    public static ElementId Branch(int row) => new() { Kind = ElementKind.Branch, Number = row };

    /// <summary>The pool in a 1-based row.</summary>
    public static ElementId Pool(int row) => new() { Kind = ElementKind.Pool, Number = row };

    /// <summary>The transfer in a 1-based row.</summary>
    public static ElementId Transfer(int row) => new() { Kind = ElementKind.Transfer, Number = row };

    /// <summary>One of the loads of a bus, counted from 1.</summary>
    public static ElementId Load(int bus, int index = 1) => new() { Kind = ElementKind.Load, Number = bus, Index = index };

    /// <summary>One of the shunts of a bus, counted from 1.</summary>
    public static ElementId Shunt(int bus, int index = 1) => new() { Kind = ElementKind.Shunt, Number = bus, Index = index };

    /// <summary>The area with this number.</summary>
    public static ElementId Area(int number) => new() { Kind = ElementKind.Area, Number = number };

    /// <summary>The device with this name, or a part of it.</summary>
    public static ElementId Device(string name, string? part = null) => new() { Kind = ElementKind.Device, Name = name, Part = part };

    /// <summary>The identity in words, such as "branch 5" or "load 2 at bus 14".</summary>
    public override string ToString() => Kind switch
    {
        ElementKind.None => "",
        ElementKind.Device => Part is null ? Name ?? "" : $"{Name} {Part}",
        ElementKind.Load or ElementKind.Shunt => Invariant($"{Noun(Kind)} {Index} at bus {Number}"),
        _ => Invariant($"{Noun(Kind)} {Number}"),
    };

    internal static string Noun(ElementKind kind) => kind.ToString().ToLowerInvariant();
}
