using ViewportHub.Analytics.Views;

namespace ViewportHub.Tests;

public sealed class RunningClockTests
{
    // The writer, the time, whether it is engaged, the number of terms, and the terms.
    private const string Stored =
        "33221100554477668899AABBCCDDEEFF" + "0201000000000000" + "01" + "0200" + "0700000000000000" + "FEFFFFFFFFFFFFFF"
        + "00000000000000000000000000000000" + "0500000000000000" + "00" + "0000";

    private static readonly RunningClock[] Clocks =
    [
        new(0x102, IsEngaged: true, [7, -2]) { Writer = new("00112233-4455-6677-8899-aabbccddeeff") },
        new(5, IsEngaged: false, []),
    ];

    [Fact]
    public void Clocks_are_written_in_their_stored_form() => Assert.Equal(Stored, Convert.ToHexString(RunningClock.Pack(Clocks)!));

    [Fact]
    public void Stored_clocks_are_read() => Assert.Equivalent(Clocks, RunningClock.Unpack(Convert.FromHexString(Stored)), strict: true);
}
