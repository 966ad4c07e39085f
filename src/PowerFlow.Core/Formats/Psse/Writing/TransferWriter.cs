using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse.Writing;

/// <summary>
/// Transfers as VSC lines without resistance. The receiving end holds the DC voltage, so its loss on the current is one on the power.
/// </summary>
internal static class TransferWriter
{
    private const double DcKv = 500;

    /// <summary>By bus number. The last transfer at a bus sets its voltage, whatever the machines and other transfers are told.</summary>
    public static Dictionary<int, double> HeldVoltages(Network network)
    {
        var held = new Dictionary<int, double>();
        foreach (var line in network.Transfers.Where((_, k) => network.Topology.TransferLive[k]))
            (held[line.FromBus], held[line.ToBus]) = (line.FromVoltagePu, line.ToVoltagePu);
        return held;
    }

    public static void Add(RawDraft draft, PsseOutput output)
    {
        var held = HeldVoltages(draft.Network);
        foreach (var (k, line) in draft.Network.Transfers.Index())
        {
            double arrivingMw = line.ReceivedMw(line.PFromMw);
            bool isForward = line.PFromMw >= 0;
            double sentMw = isForward ? line.PFromMw : -arrivingMw, lossMw = Math.Max(0, line.PFromMw - arrivingMw);
            double constantMw = Math.Clamp(line.LossMw, 0, lossMw), fraction = sentMw > 0 ? (lossMw - constantMw) / sentMw : 0;
            output.AddVscLine(
                [line.Name ?? Invariant($"TRANSFER {k + 1}"), RawDraft.Flag(line.InService), 0, .. RawDraft.Owners],
                End(line.FromBus, isForward, line.FromVoltagePu, line.QFromMinMvar, line.QFromMaxMvar),
                End(line.ToBus, !isForward, line.ToVoltagePu, line.QToMinMvar, line.QToMaxMvar));
            draft.Note(
                "transfers become VSC lines at their scheduled power, without their active limits and costs", ElementId.Transfer(k + 1));

            PsseField[] End(int bus, bool sends, double vmPu, double leastMvar, double mostMvar) =>
            [
                bus, sends ? 2 : 1, 1, sends ? -sentMw : DcKv, held.GetValueOrDefault(bus, vmPu),
                sends ? 0 : 1000 * constantMw, sends ? 0 : fraction * DcKv, 0, 0, 0, 1,
                Math.Max(leastMvar, mostMvar), Math.Min(leastMvar, mostMvar), 0, 100,
            ];
        }
    }
}
