namespace PowerFlow.Core;

/// <summary>The power that a device sends into an AC bus.</summary>
/// <param name="Bus">The bus number.</param>
/// <param name="PMw">The active power, in MW.</param>
/// <param name="QMvar">The reactive power, in Mvar.</param>
public readonly record struct DeviceInjection(int Bus, double PMw, double QMvar);
