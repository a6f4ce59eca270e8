using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.AspNetCore.Subscribers;

namespace ViewportHub.Tests;

public sealed class SingleNodePoolTests : PoolContract
{
    public override async Task InitializeAsync() => Near = Far = await StartNodeAsync(_ => { });

    [Fact]
    public async Task A_member_that_leaves_and_never_closes_holds_its_pages_for_a_minute()
    {
        var time = new FakeTimeProvider();
        var node = await StartWithClockAsync(time);
        var first = await JoinAsync(node);
        var page = await node.OpenPageAsync(900);
        var second = await JoinAsync(node);
        await first.ExpectAsync("boundaries", "*wide");
        await first.LeaveAsync();
        await CrossAsync(page, 400);

        time.Advance(Departure.MaxTime);

        await second.ExpectAsync("boundaries", "-wide");
    }

    [Fact]
    public async Task A_page_that_has_been_gone_for_a_minute_is_forgotten()
    {
        var time = new FakeTimeProvider();
        var node = await StartWithClockAsync(time);
        var first = await JoinAsync(node);
        await VisitAsync(node, "the-key-of-the-page");
        await first.ExpectAsync("boundaries", "*wide");
        time.Advance(TimeSpan.FromSeconds(61));
        await node.OpenPageAsync(400);
        var second = await JoinAsync(node);
        await first.LeaveAsync();

        var back = await node.ConnectAsync();
        await back.InvokeAsync("Join", "the-key-of-the-page");
        await back.ReportAsync(new { width = 400, height = 700 });
        await CrossAsync(back, 900);

        // Were it still the first's page, its events would wait for that to close.
        await second.ExpectAsync("boundaries");
    }

    private Task<TestApp> StartWithClockAsync(TimeProvider time) => StartNodeAsync(hub => hub.Services.AddSingleton(time));
}
