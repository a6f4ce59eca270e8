using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Server.Startup;

/// <summary>Says how to use the server once it listens. It writes straight to the console, so that no log sink ever gets the key.</summary>
internal sealed class Welcome(IServer server, GeneratedKey key, DataDirectory directory, PostgresDatabase? postgres = null)
    : LifecycleService
{
    public override async Task StartedAsync(CancellationToken cancellationToken)
    {
        if (server.Features.Get<IServerAddressesFeature>()?.Addresses.FirstOrDefault() is not { } listening)
            return;
        var address = listening.Replace("[::]", "localhost", StringComparison.Ordinal)
            .Replace("0.0.0.0", "localhost", StringComparison.Ordinal);
        if (key.Fresh is not null)
            key.Keep();

        await Console.Out.WriteLineAsync($"""

            ViewportHub is running.

              Demo        {address}/
              Dashboard   {address}/dashboard/
              Script tag  <script src="{address}/viewport-hub.js" async></script>
              Data        {postgres?.Description ?? directory.FullPath}
              Admin key   {KeyLine}

            """);
    }

    private string KeyLine => key switch
    {
        { Fresh: { } fresh } => $"{fresh}  (shown only this once)",
        { IsInUse: true } => $"the one shown at the first start; for a new one, delete {key.FilePath}",
        _ => "the one in the setting ViewportHub:AdminKey",
    };
}
