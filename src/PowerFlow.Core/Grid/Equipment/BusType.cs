namespace PowerFlow.Core;

/// <summary>The part that a bus plays in a power flow.</summary>
public enum BusType
{
    /// <summary>Active and reactive power are given.</summary>
    Pq,

    /// <summary>Its running generators hold a voltage. Without one it acts as <see cref="Pq"/>.</summary>
    Pv,

    /// <summary>The angle reference of its island. In a power flow it also takes the slack.</summary>
    Reference,

    /// <summary>Out of service, together with everything connected to it.</summary>
    Isolated,
}
