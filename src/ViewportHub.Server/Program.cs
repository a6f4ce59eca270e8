using Microsoft.AspNetCore.Connections;
using ViewportHub;
using ViewportHub.Server.Commands;
using ViewportHub.Server.Description;
using ViewportHub.Server.Door;
using ViewportHub.Server.Endpoints;
using ViewportHub.Server.Hosting;
using ViewportHub.Server.Startup;

if (Usage.AnswerTo(args) is { } answer)
{
    Console.WriteLine(answer);
    return 0;
}

var stopping = CancellationToken.None;
try
{
    var (command, settings) = Usage.Read(args);
    // PollSettingsFiles takes the place of the stock watcher.
    var builder = WebApplication.CreateBuilder(["--hostBuilder:reloadConfigOnChange=false", .. settings]);
    switch (command)
    {
        case [MoveCommand.Name]:
            return await MoveCommand.RunAsync(builder);
        case [BackupCommand.Name, var folder]:
            return BackupCommand.Run(builder, folder);
        case [HealthCommand.Name]:
            return await HealthCommand.RunAsync(builder);
    }

    builder.UseListenAddresses();
    builder.PollSettingsFiles();
    var usesInlineSockets = InlineSockets.AreWanted(builder.Configuration);
    if (usesInlineSockets)
    {
        builder.UseInlineSockets();
        builder.Services.AddSingleton<IConnectionListenerFactory, DoorListenerFactory>();
    }

    builder.LimitReadAhead();
    builder.AddConsoleLog();
    builder.AddStores().AddAnalytics();
    builder.Services.KeepSignInKeysWithTheData();
    HostSettings.AddTo(builder.Services);
    builder.Services.AddProblemDetails(problems => problems.CustomizeProblemDetails = UnknownRoutes.Explain);
    builder.AddTelemetry();
    builder.Services.AddHealthProbes();
    builder.Services.AddApiDescription();
    builder.Services.AddSingleton<GeneratedKey>();
    builder.Services.AddHostedService<StarterBoundaries>();
    builder.Services.AddHostedService<SyntheticTrafficAtStart>();
    builder.Services.AddHostedService<MemoryReturn>();
    builder.Services.AddHostedService<Welcome>();

    await using var app = builder.Build();
    app.Services.GetRequiredService<GeneratedKey>().LoadOrMake();

    app.UseExceptionHandler();
    app.UseStatusCodePages();
    app.UseAuthorization();
    var hub = app.MapViewportHub();
    if (usesInlineSockets)
        hub.OnSocketThreads();
    app.MapViewportHubApi();
    app.MapViewportHubEvents();
    app.MapViewportHubDashboard();
    app.MapHealthProbes();
    app.MapMetrics();
    app.MapOpenApi();
    app.MapDemo();

    stopping = app.Lifetime.ApplicationStopping;
    await app.RunAsync();
    return 0;
}
catch (OperationCanceledException) when (stopping.IsCancellationRequested)
{
    // A signal came during the start. That is a stop like any other, and no failure for a supervisor to act on.
    return 0;
}
catch (Exception exception) when (StartFailure.Explain(exception) is { } reason)
{
    await Console.Error.WriteLineAsync(reason);
    return 1;
}
