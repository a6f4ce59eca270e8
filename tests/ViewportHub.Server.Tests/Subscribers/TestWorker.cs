using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ViewportHub.Tests;

/// <summary>A host on ViewportHub.Client. Settings are given as <c>Name=value</c>, within the section ViewportHubClient.</summary>
internal sealed class TestWorker(IHost host) : IAsyncDisposable
{
    public static async Task<TestWorker> StartAsync(Action<ViewportHubClientBuilder> declare, params string[] settings)
    {
        var builder = Host.CreateEmptyApplicationBuilder(
            new() { Args = [.. settings.Select(setting => $"--ViewportHubClient:{setting}")] });
        builder.Logging.AddFakeLogging();
        declare(builder.Services.AddViewportHubClient());
        var host = builder.Build();
        try
        {
            await host.StartAsync();
            return new(host);
        }
        catch
        {
            host.Dispose();
            throw;
        }
    }

    public static async Task<TestWorker> ListeningAsync(TestApp app, Action<ViewportHubClientBuilder> declare, string key = ApiClient.Key)
    {
        var worker = await StartAsync(declare, $"Url={app.Http.BaseAddress}", $"Key={key}");
        await worker.LoggedAsync("Listening to");
        return worker;
    }

    public Task LoggedAsync(string text, int times = 1) => Wait.UntilAsync(() =>
        host.Services.GetFakeLogCollector().GetSnapshot()
            .Count(entry => $"{entry.Message} {entry.Exception?.Message}".Contains(text, StringComparison.Ordinal)) >= times);

    public Task StopAsync() => host.StopAsync();

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        host.Dispose();
    }
}
