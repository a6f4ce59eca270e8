using ViewportHub.Analytics.Synthetic;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Hosting;

namespace ViewportHub.Server.Startup;

/// <summary>With <c>--synthetic-traffic</c>, the server fills the demo site as it starts.</summary>
internal sealed class SyntheticTrafficAtStart(SyntheticTraffic traffic, IConfiguration configuration) : LifecycleService
{
    public const string Switch = "synthetic-traffic";

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        if (!bool.TryParse(configuration[Switch] ?? "false", out var isWanted))
            throw new StartupException($"Write --{Switch}=true, or leave it out.");
        if (!isWanted)
            return;

        try
        {
            var (site, views) = await traffic.FillAsync(cancellationToken);
            await Console.Out.WriteLineAsync($"The site {site} has {views} synthetic page views.");
        }
        catch (Refusal refusal)
        {
            throw new StartupException($"--{Switch} cannot be used: the {refusal.Message}", refusal);
        }
    }
}
