using PowerFlow.Core;
using PowerFlow.Core.Formats;
using PowerFlow.Hvdc.DcGrids;
using PowerFlow.Hvdc.Lcc;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Reads each DC circuit of a CGMES model as a DC grid.</summary>
internal static class CgmesDcReader
{
    private const double Open = double.PositiveInfinity;

    public static Network Read(CgmesCase file)
    {
        var builder = file.Network.ToBuilder();
        HashSet<string> names = [];
        foreach (CgmesDcCircuit circuit in file.TakeDcCircuits())
        {
            if (circuit.Converters is [var lone]
                && !(lone is { IsVsc: true, DcNode: not null, TargetMw: 0 } && HoldsDcVoltage(lone) && circuit.Lines.IsEmpty))
            {
                AddInjection(file, lone, builder);
                continue;
            }
            string title = circuit.Lines.MaxBy(line => line.ResistanceOhm)?.Name ?? circuit.Converters[0].Name, name = title;
            for (int k = 2; !names.Add(name); k++)
                name = Invariant($"{title} {k}");
            DcGrid grid = Grid(file, circuit, name);
            var problems = DcGridRules.Check(grid, file.Network);
            problems.ForEach(problem => file.Fail($"{circuit.Converters[0].Place}, {problem.Place}", problem.Message));
            builder.AddDevice(grid);
        }
        return file.HasProblems ? file.Network : builder.Build();
    }

    private static DcGrid Grid(CgmesCase file, CgmesDcCircuit circuit, string name)
    {
        double baseKv = circuit.Converters.Max(end => Positive(end, "ratedUdc") ?? Positive(end, "targetUdc")) ?? 0;
        double low = circuit.Converters.Max(end => Positive(end, "minUdc")) / baseKv ?? 0.9;
        double high = circuit.Converters.Min(end => Positive(end, "maxUdc")) / baseKv ?? 1.1;

        // The voltage that is ordered is one that the link can run at, whatever limits were left out.
        double ordered = circuit.Converters.Where(HoldsDcVoltage).Min(end => Positive(end, "targetUdc")) / baseKv ?? 1;
        var nodes = circuit.Converters.Select(end => end.DcNode!.Value)
            .Concat(circuit.Lines.SelectMany(line => new[] { line.FromNode, line.ToNode }));
        return new DcGrid
        {
            Name = name,
            Buses = [.. nodes.Distinct()
                .Select(id => new DcBus { Id = id, BaseKv = baseKv, VMinPu = Math.Min(low, ordered), VMaxPu = high, VPu = ordered })],
            Lines = [.. circuit.Lines.Where(line => line.FromNode != line.ToNode)
                .Select(line => new DcLine { FromBus = line.FromNode, ToBus = line.ToNode, ResistanceOhm = line.ResistanceOhm })],
            Converters = [.. circuit.Converters.Select(end => Station(file, end, baseKv, ordered * baseKv))],
        };
    }

    private static Converter Station(CgmesCase file, CgmesConverter end, double baseKv, double dcKv)
    {
        Bus bus = file.Network.Bus(end.Bus);
        Converter station = end.IsVsc ? Vsc(file, end) : Lcc(end, bus, dcKv);
        return station with
        {
            Name = end.Name,
            DcBus = end.DcNode!.Value,
            AcBus = bus.Id,
            AcKv = bus.BaseKv,
            PMinMw = Math.Max(station.PMinMw, end.Number("minP") is < 0 and var least ? least : -Positive(end, "maxP") ?? -Open),
            PMaxMw = Math.Min(station.PMaxMw, Positive(end, "maxP") ?? Open),
            Losses = new ConverterLosses
            {
                ConstantMw = end.Number("idleLoss") ?? 0,
                LinearKv = 1000 * (end.Number("switchingLoss") ?? 0),
                QuadraticOhm = end.Number("resistiveLoss") ?? 0,
                FollowDcCurrent = true,
            },
            DcControl = ActiveControl(file, end, baseKv),
        };
    }

    private static VscStation Vsc(CgmesCase file, CgmesConverter end) => new()
    {
        DcBus = 0,
        AcKv = 0,
        RatingMva = Positive(end, "baseS") ?? Open,
        QMinMvar = end.RangeMvar.Min,
        QMaxMvar = end.RangeMvar.Max,
        AcControl = (end.Word("qPccControl"), Positive(end, "targetUpcc") / file.Network.Bus(end.CouplingBus).BaseKv) switch
        {
            ("voltagePcc", { } pu) => end.CouplingBus == end.Bus ? AcControl.Voltage(pu) : AcControl.RemoteVoltage(end.CouplingBus, pu),
            ("powerFactorPcc", _) when end.Number("targetPowerFactorPcc") is { } factor => AcControl.PowerFactor(factor),
            ("reactivePcc", _) => AcControl.ReactivePower(end.TargetMvar),
            (var mode, _) =>
                Instead(file, end, $"reactive control ({mode ?? "none"})", "its q", AcControl.ReactivePower(end.Number("q") ?? 0)),
        },
    };

    /// <summary>
    /// CGMES gives no bridges, and its transformer is a branch. So it absorbs P tan(phi), with cos(phi) = Udc / (1.35 Vac).
    /// </summary>
    private static SimplifiedLccStation Lcc(CgmesConverter end, Bus bus, double dcKv)
    {
        double bridges = dcKv / (LccBridge.DcPerAcKv * bus.VmPu * bus.BaseKv), cosine = bridges / Math.Ceiling(bridges);
        double mostMw = Positive(end, "maxIdc") * dcKv / 1000 ?? Positive(end, "baseS") ?? Open;
        var station = new SimplifiedLccStation
        {
            DcBus = 0,
            AcKv = 0,
            PMinMw = IsInverter(end) ? -mostMw : 0,
            PMaxMw = IsInverter(end) ? 0 : mostMw,
        };
        return cosine is > 0.7 and < 0.99 ? station with { MvarPerMw = Math.Tan(Math.Acos(cosine)) } : station;
    }

    private static DcControl ActiveControl(CgmesCase file, CgmesConverter end, double baseKv)
    {
        string? mode = end.Word("pPccControl");
        double pu = (Positive(end, "targetUdc") ?? baseKv) / baseKv;
        if (mode?.StartsWith("pPccAndUdcDroop", StringComparison.Ordinal) == true
            && Positive(end, "baseS") / Positive(end, "droop") is { } gain)
        {
            var droop = DcControl.AcSideDroop(end.TargetMw, pu, gain * baseKv / (Positive(end, "ratedUdc") ?? baseKv));
            return mode == "pPccAndUdcDroop" ? droop : Instead(file, end, $"control ({mode})", "a plain droop", droop);
        }
        return mode switch
        {
            "udc" or "dcVoltage" => DcControl.Voltage(pu),
            "pPcc" or "activePower" => DcControl.Power(end.IsVsc ? end.TargetMw : Signed(end, end.TargetMw)),
            "dcCurrent" => DcControl.Current(Signed(end, (end.Number("targetIdc") ?? 0) / 1000)),
            _ => Instead(file, end, $"control ({mode ?? "none"})", "its p", DcControl.Power(end.Number("p") ?? 0)),
        };
    }

    /// <summary>A converter whose far end is in an area that is not loaded keeps the exchange that its own data give.</summary>
    private static void AddInjection(CgmesCase file, CgmesConverter end, NetworkBuilder builder)
    {
        bool hasOrder = end.Word("pPccControl") is "pPcc" or "activePower";
        double p = hasOrder ? end.IsVsc ? end.TargetMw : Signed(end, end.TargetMw) : end.Number("p") ?? 0;
        double q = end.Word("qPccControl") == "reactivePcc" ? end.TargetMvar : end.Number("q") ?? 0;
        string why = end.DcNode is null ? "its DC terminals are open, or in series with another converter's"
            : "no other converter is on its DC circuit";
        file.Warn(end.Place, Invariant($"{why}, so it is a fixed exchange that takes {p:0.###} MW and {q:0.###} Mvar"));
        builder.AddGenerator(new Generator
        {
            Bus = end.Bus,
            Name = end.Name,
            SourceId = end.SourceId,
            HoldsVoltage = false,
            PMw = 0 - p,
            PMinMw = 0 - p,
            PMaxMw = 0 - p,
            QMvar = 0 - q,
            QMinMvar = 0 - q,
            QMaxMvar = 0 - q,
        });
    }

    private static T Instead<T>(CgmesCase file, CgmesConverter end, string what, string kept, T control)
    {
        file.Warn(end.Place, $"its {what} is not modelled, so a power flow keeps {kept}");
        return control;
    }

    private static bool HoldsDcVoltage(CgmesConverter end) => end.Word("pPccControl") is "udc" or "dcVoltage";

    private static bool IsInverter(CgmesConverter end) => end.Word("operatingMode") == "inverter";

    private static double Signed(CgmesConverter end, double order) => IsInverter(end) ? -Math.Abs(order) : Math.Abs(order);

    private static double? Positive(CgmesConverter end, string attribute) => end.Number(attribute) is > 0 and var value ? value : null;
}
