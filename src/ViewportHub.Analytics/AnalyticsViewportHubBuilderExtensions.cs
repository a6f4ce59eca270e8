using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection.Extensions;
using ViewportHub.Analytics.Api;
using ViewportHub.Analytics.Dashboard;
using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Synthetic;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Pages;

namespace ViewportHub;

/// <summary>Adds analytics.</summary>
public static class AnalyticsViewportHubBuilderExtensions
{
    /// <summary>
    /// Records page views, and adds <c>/api/reports</c> to the admin API. It needs a store, such as <c>AddSqlite()</c> gives.
    /// </summary>
    public static ViewportHubBuilder AddAnalytics(this ViewportHubBuilder builder)
    {
        var services = builder.Services;
        if (services.Any(service => service.ServiceType == typeof(ViewWriter)))
            return builder;

        services.TryAddSingleton<IAnalyticsStore>(_ => throw NoStore());
        services.TryAddSingleton<IDeletedSites>(_ => throw NoStore());
        services.AddSingleton<ViewQueue>();
        services.AddSingleton<ViewBudgets>();
        services.AddSingleton<SiteDeletions>();
        services.AddSingleton<StoreSpace>();
        services.AddSingleton<DayPacker>();
        services.AddSingleton<BotList>();
        services.AddSingleton<IPageObserverFactory, Recorders>();
        services.AddSingleton<ViewWriter>();
        services.AddHostedService<RecordingLoop>();
        services.AddSingleton(new AdminApiPart(ReportEndpoints.Map));
        services.AddSingleton(new AdminApiPart(LinkEndpoints.Map));
        services.AddSingleton<SyntheticTraffic>();
        services.AddSingleton(new AdminApiPart(SyntheticTraffic.Map));

        services.AddAntiforgery();
        services.AddSingleton<KeySignIn>();
        services.AddSingleton<LinkGuard>();
        services.AddSingleton<HubLifetimeManager<LiveHub>, DefaultHubLifetimeManager<LiveHub>>();
        return builder;
    }

    private static StartupException NoStore() => new("Analytics needs a store. Call AddSqlite() or AddPostgres() beside AddAnalytics().");
}
