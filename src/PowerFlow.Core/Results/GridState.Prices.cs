using System.Collections.Immutable;

namespace PowerFlow.Core;

public sealed partial class GridState
{
    private ImmutableArray<NodalPrice> prices;

    /// <summary>The price at each of the <see cref="Buses"/>, split into energy, loss and congestion. Empty without prices.</summary>
    public ImmutableArray<NodalPrice> Prices
    {
        get
        {
            if (prices.IsDefault)
                ImmutableInterlocked.InterlockedInitialize(ref prices, NodalPrice.Of(this));
            return prices;
        }
    }

    /// <summary>The parts of the price at the bus with this number.</summary>
    /// <exception cref="InputException">There is no such bus in service, or the state has no prices.</exception>
    public NodalPrice Price(int bus) => HasPrices
        ? Find(Prices, Network.PositionOf(bus), price => Network.PositionOf(price.Bus), "bus", bus)
        : throw new InputException(Network.Name, "only a solved optimisation has prices");
}
