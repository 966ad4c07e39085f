namespace PowerFlow.Core.Formats.Cgmes.Cim;

/// <summary>
/// The properties that are kept, by their CIM names without the declaring class. All others are skipped as they are read.
/// </summary>
internal enum Field : byte
{
    None,

    // Identity, containers and places
    Name, InService, EquipmentContainer, ConnectivityNodeContainer, VoltageLevel, Substation, Region, BaseVoltage, NominalVoltage,
    LowVoltageLimit, HighVoltageLimit, Location, PowerSystemResources, XPosition, YPosition, NetInterchange, PTolerance, Type,

    // Topology
    ConductingEquipment, SequenceNumber, Connected, TopologicalNode, ConnectivityNode, Open, NormalOpen, BoundaryPoint,

    // Branches and tap changers
    R, X, G, B, Gch, Bch, R21, X21, PowerTransformer, EndNumber, Terminal, RatedU, RatedS, TransformerEnd, LowStep, HighStep, NeutralStep,
    NormalStep, Step, StepVoltageIncrement, StepPhaseShiftIncrement, VoltageStepIncrement, WindingConnectionAngle, XMin, XMax,
    RatioTapChangerTable, PhaseTapChangerTable, Ratio, Angle, TapChangerControl,

    // Controls
    ControlEnabled, RegulatingControl, Enabled, Mode, TargetValue, TargetDeadband, RegulationCapability, RegulationStatus,
    RegulationTarget, QPercent, Slope, VoltageSetPoint, SvcControlMode,

    // Injections and shunts
    P, Q, ActivePower, ReactivePower, LoadResponse, ExponentModel, PConstantPower, PConstantCurrent, PConstantImpedance, QConstantPower,
    QConstantCurrent, QConstantImpedance, PVoltageExponent, QVoltageExponent, GeneratingUnit, MinOperatingP, MaxOperatingP, MinP, MaxP,
    MinQ, MaxQ, OperatingMode, ReferencePriority, InitialReactiveCapabilityCurve, ReactiveCapabilityCurve, CapabilityCurve, Curve, Xvalue,
    Y1value, Y2value, WindGenUnitType, ThermalGeneratingUnit, FossilFuelType, RaiseRampRate, LowerRampRate, PowerElectronicsUnit,
    PowerElectronicsConnection, Sections, NormalSections, MaximumSections, GPerSection, BPerSection, NonlinearShuntCompensator,
    SectionNumber, InductiveRating, CapacitiveRating,

    // Limits
    Value, NormalValue, OperationalLimitSet, OperationalLimitType, Equipment, LimitType, Kind, Direction, AcceptableDuration,
    IsInfiniteDuration,

    // HVDC
    DcConductingEquipment, DcNode, DcTopologicalNode, Polarity, Resistance, BaseS, IdleLoss, SwitchingLoss, ResistiveLoss, RatedUdc, MinUdc,
    MaxUdc, MaxIdc, PccTerminal, PPccControl, QPccControl, TargetPpcc, TargetQpcc, TargetUpcc, TargetUdc, TargetIdc, TargetPowerFactorPcc,
    Droop,

    // State variables
    V, TapChanger, Position, ShuntCompensator, AngleRefTopologicalNode,
}
