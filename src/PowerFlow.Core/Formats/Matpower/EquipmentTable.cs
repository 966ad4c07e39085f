namespace PowerFlow.Core.Formats.Matpower;

/// <summary>A table of ours with a row for each piece of equipment that MATPOWER has no place for. Its columns count by position.</summary>
internal sealed record EquipmentTable(string Name, string Columns)
{
    private const string Control = "controls band_min band_max automatic held_bus held_branch at_to_end share slope";

    public static readonly EquipmentTable Loads = new(
        "detail_load", "bus name id status p q current_p current_q impedance_p impedance_q p_exponent q_exponent area");

    public static readonly EquipmentTable Shunts = new(
        "detail_shunt", $"bus name id status kind p q q_min q_max positions continuous decision {Control}");

    public static readonly EquipmentTable ShuntBlocks = new("detail_shunt_block", "shunt steps step_q step_p");

    public static readonly EquipmentTable Taps = new("detail_tap", $"branch is_phase name id min max positions first decision {Control}");

    public static readonly EquipmentTable TapSteps = new("detail_tap_step", "tap setting r_factor x_factor b_factor ratio_factor");

    public static readonly EquipmentTable Areas = new("detail_area", "area name id export tolerance slack_bus");

    public static readonly EquipmentTable Zones = new("detail_zone", "zone name");

    public static readonly EquipmentTable BusIds = new("detail_bus_id", "bus id");

    public static readonly EquipmentTable Locations = new("detail_location", "bus latitude longitude");

    /// <summary>The rows that a case has, if any.</summary>
    public DetailRow[] RowsIn(CaseFields fields)
    {
        string[] columns = Columns.Split(' ');
        var table = fields.Table(Name, columns.Length);
        return [.. Enumerable.Range(0, table?.RowCount ?? 0).Select(row => new DetailRow(table!, columns, row))];
    }
}
