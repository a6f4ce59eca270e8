using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.Server.Hosting;

namespace ViewportHub.Tests;

/// <summary>The host uses a switch of .NET's that is not public, so this is also what notices a runtime without it.</summary>
public sealed class InlineSocketTests
{
    [Fact]
    public async Task A_small_report_stays_on_the_socket_thread_but_no_large_one_and_no_request()
    {
        await using var app = await TestApp.StartAsync(
            hub => hub.Services.Configure<SocketTransportOptions>(sockets => sockets.UnsafePreferInlineScheduling = true),
            map: web =>
            {
                web.MapViewportHub().OnSocketThreads();
                web.MapGet("/on-the-pool", () => Thread.CurrentThread.IsThreadPoolThread);
            });
        var wasOnThePool = true;
        using var listener = new MeterListener();
        listener.SetMeasurementEventCallback<long>((_, _, _, _) => wasOnThePool = Thread.CurrentThread.IsThreadPoolThread);
        listener.EnableMeasurementEvents(app.Services.GetRequiredService<HubMetrics>().Snapshots);
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);
        async Task<bool> RunsOnThePoolAsync(int padding)
        {
            await page.SendAsync(RawPage.Call("Report", $"{{'width':1,'height':1,'other':'{new string('x', padding)}'}}"));
            await page.SettleAsync();
            return wasOnThePool;
        }

        // A message that arrives while the pool still serves the last one is read there too. Windows has no socket threads.
        await Wait.UntilAsync(async () => !await RunsOnThePoolAsync(0) || OperatingSystem.IsWindows());
        Assert.True(await RunsOnThePoolAsync(3000));

        using var refused = await app.Http.GetAsync("/hubs/viewport");
        for (var request = 0; request < 10; request++)
            Assert.Equal("true", await app.Http.GetStringAsync("/on-the-pool"));
    }
}
