using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Webhooks;
using ViewportHub.Sqlite;
using ViewportHub.Sqlite.Analytics;

namespace ViewportHub;

/// <summary>Adds the SQLite store.</summary>
public static class SqliteViewportHubBuilderExtensions
{
    /// <summary>
    /// Keeps what the API writes, the webhooks' outbox and analytics in <see cref="ViewportHubOptions.DataDirectory"/>, so that
    /// they outlast the process.
    /// </summary>
    public static ViewportHubBuilder AddSqlite(this ViewportHubBuilder builder)
    {
        builder.Services.TryAddSingleton<SqliteSiteStore>();
        builder.Services.Replace(ServiceDescriptor.Singleton<ISiteStore>(services => services.GetRequiredService<SqliteSiteStore>()));
        builder.Services.Replace(ServiceDescriptor.Singleton<IDeletedSites>(services => services.GetRequiredService<SqliteSiteStore>()));
        builder.Services.Replace(ServiceDescriptor.Singleton<IRevocationStore>(services => services.GetRequiredService<SqliteSiteStore>()));
        builder.Services.Replace(ServiceDescriptor.Singleton<IWebhookOutbox, SqliteWebhookOutbox>());
        builder.Services.Replace(ServiceDescriptor.Singleton<IAnalyticsStore, SqliteAnalyticsStore>());
        return builder;
    }
}
