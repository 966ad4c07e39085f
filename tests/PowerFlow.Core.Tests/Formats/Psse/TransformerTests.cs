using System.Numerics;

namespace PowerFlow.Core.Tests.Formats.Psse;

public class TransformerTests
{
    // One 50 MVA unit, 231/107.8 kV between buses of 220 and 110 kV, with z = 0.006 + j0.008 and y = 0.003 - j0.004 on its own base.
    [Theory]
    [InlineData("1,1,1, 0.0015,-0.002", "0.012, 0.016, 50", "1.05, 0, 30", "0.98")]
    [InlineData("2,2,1, 0.0015,-0.002", "0.006, 0.008, 50", "231, 0, 30", "107.8")]
    [InlineData("3,3,2, 150000, 0.005", "300000, 0.01, 50", "1.05, 0, 30", "1, 107.8")]
    [InlineData("3,1,2, 165375, 0.0055125", "0.012, 0.016, 50", "1, 231, 30", "0.98, 110")]
    public void Every_coding_of_one_transformer_gives_the_same_branch(string codes, string impedance, string first, string second)
    {
        var branch = Assert.Single(Read($"1,2,0,'1',{codes}\n{impedance}\n{first}\n{second}").Branches);

        Assert.Equal(1.05 / 0.98, branch.TapRatio, 1e-12);
        Assert.Equal(30, branch.ShiftDeg);
        AssertNear(new Complex(0.012, 0.016) * 0.98 * 0.98, new Complex(branch.RPu, branch.XPu));
        AssertNear(new Complex(0.0015, -0.002), new Complex(branch.FromShuntGPu, branch.FromShuntBPu));
    }

    [Fact]
    public void A_blank_winding_line_takes_the_defaults()
    {
        var branch = Assert.Single(Read("1,2,,,2\n0, 0.1\n209\n").Branches);

        Assert.Equal((0.95, 0.1), (branch.TapRatio, branch.XPu));
    }

    [Fact]
    public void Two_legs_of_a_star_add_up_to_the_impedance_of_their_pair()
    {
        var network = Read("1,2,3,'1',1,2\n0.01,0.1,50, 0.02,0.3,200, 0.01,0.04,10, 0.97,-4\n1.02\n1\n0.99,0,-30");
        Complex[] legs = [.. network.Branches.Select(branch => new Complex(branch.RPu, branch.XPu))];

        AssertNear(new Complex(0.02, 0.2), legs[0] + legs[1]);
        AssertNear(new Complex(0.01, 0.15), legs[1] + legs[2]);
        AssertNear(new Complex(0.1, 0.4), legs[2] + legs[0]);
        Assert.Equal(
            [(1, 4, 1.02, 0), (2, 4, 1, 0), (3, 4, 0.99, -30)], network.Branches.Select(b => (b.FromBus, b.ToBus, b.TapRatio, b.ShiftDeg)));
        Assert.Equal((true, 0.97, -4), (network.Bus(4).IsStarPoint, network.Bus(4).VmPu, network.Bus(4).VaDeg));
    }

    [Theory]
    [InlineData(0, "---")]
    [InlineData(1, "123")]
    [InlineData(2, "1-3")]
    [InlineData(3, "12-")]
    [InlineData(4, "-23")]
    public void The_status_opens_single_windings(int status, string closed)
    {
        var network = Read($"1,2,3,,,,,,,,,{status}\n0,0.1,, 0,0.1,, 0,0.1\n1\n1\n1");

        Assert.Equal(closed, string.Concat(network.Branches.Select((branch, k) => branch.InService ? "123"[k] : '-')));
    }

    [Theory]
    [InlineData("1.05, 0, 0", "7, 0.9,1.4, 1.0,1.0, 1.2,1.2", 0.105)]
    [InlineData("1.30, 0, 0", "7, 0.9,1.4, 1.0,1.0, 1.2,1.2", 0.12)]
    [InlineData("1.05, 0, -10", "7, -40,2.0, 0,1.0, 40,1.5, 0,0", 0.125)]
    public void A_correction_table_is_read_at_the_ratio_or_the_angle(string winding, string table, double xPu) =>
        Assert.Equal(xPu, Read($"1,2\n0, 0.1\n{winding},,,,,,,,,,,7\n1", table).Branches[0].XPu, 1e-12);

    private static Network Read(string transformer, string table = "") =>
        Network.Parse($"0,100,33\n\n\n1,A,220,3\n2,B,110\n3,C,20\n0\n0\n0\n0\n0\n{transformer}\n0\n0\n0\n0\n{table}\n0\nQ\n");

    private static void AssertNear(Complex expected, Complex actual) => Assert.InRange((expected - actual).Magnitude, 0, 1e-12);
}
