using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Webhooks;
using ViewportHub.Postgres;
using ViewportHub.Postgres.Analytics;
using ViewportHub.Postgres.Database;
using ViewportHub.Postgres.Sites;

namespace ViewportHub;

/// <summary>Adds the PostgreSQL store.</summary>
public static class PostgresViewportHubBuilderExtensions
{
    /// <summary>
    /// Keeps what the API writes, the webhooks' outbox and analytics in the schema <c>viewporthub</c>, which several nodes may share.
    /// </summary>
    /// <param name="builder">What <c>AddViewportHub</c> gave.</param>
    /// <param name="connectionString">
    /// A <c>postgres://</c> URL, Npgsql's keywords, or the name of an entry of <c>ConnectionStrings</c>; the entry <c>Postgres</c> unless
    /// given. The setting <c>ViewportHub:Postgres</c> overrides it.
    /// </param>
    public static ViewportHubBuilder AddPostgres(this ViewportHubBuilder builder, string? connectionString = null)
    {
        var services = builder.Services;
        services.Configure<ViewportHubOptions>(options => options.Postgres = connectionString ?? options.Postgres ?? "");
        services.TryAddSingleton(provider => new PostgresDatabase(
            provider.GetRequiredService<IOptions<ViewportHubOptions>>().Value.Postgres!,
            provider.GetRequiredService<ILoggerFactory>().CreateLogger("ViewportHub.PostgresDatabase")));
        services.Replace(ServiceDescriptor.Singleton<ISiteStore, PostgresSiteStore>());
        services.Replace(ServiceDescriptor.Singleton<IDeletedSites, PostgresSiteStore>());
        services.Replace(ServiceDescriptor.Singleton<IRevocationStore, PostgresRevocationStore>());
        services.Replace(ServiceDescriptor.Singleton<IWebhookOutbox, PostgresWebhookOutbox>());
        services.Replace(ServiceDescriptor.Singleton<IAnalyticsStore, PostgresAnalyticsStore>());
        services.AddHostedService<SiteWatcher>();
        return builder;
    }
}
