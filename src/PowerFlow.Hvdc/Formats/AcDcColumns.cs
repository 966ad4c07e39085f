namespace PowerFlow.Hvdc.Formats;

/// <summary>The columns of the AC/DC tables of a MATPOWER case, in their usual order.</summary>
internal static class AcDcColumns
{
    /// <summary>Marks a file that we wrote. It is never adjusted, and its droops have the sign that PowerModelsACDC expects.</summary>
    public const string AsWritten = "dc_as_written";

    public const string Buses = "busdc_i grid Pdc Vdc basekVdc Vdcmax Vdcmin Cdc";
    public const string Lines = "fbusdc tbusdc r l c rateA rateB rateC status";

    public const string Converters =
        "busdc_i busac_i type_dc type_ac P_g Q_g islcc Vtar rtf xtf transformer tm bf filter rc xc reactor basekVac Vmmax Vmmin Imax "
        + "status LossA LossB LossCrec LossCinv droop Pdcset Vdcset dVdcset Pacmax Pacmin Qacmax Qacmin";

    public const string Generators =
        "gen_bus pgdcset vgdc mBase gen_status pmax pmin control_type droop_const quadratic_cost linear_cost idle_cost";
}
