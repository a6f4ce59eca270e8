using ViewportHub;

if (Usage.AnswerTo(args) is { } answer)
{
    Console.WriteLine(answer);
    return 0;
}

try
{
    if (args is [MoveCommand.Name, .. var settings])
        return await MoveCommand.RunAsync(settings);

    // Settings are read once, and watching a working directory such as / for changes is costly.
    var builder = WebApplication.CreateBuilder(["--hostBuilder:reloadConfigOnChange=false", .. Usage.AsSettings(args)]);
    builder.UseDefaultAddress();
    builder.UseInlineSockets();
    builder.AddConsoleLog();
    builder.Services.AddViewportHub().AddStores(builder.Configuration).AddAnalytics();
    builder.Services.KeepSignInKeysWithTheData();
    HostSettings.AddTo(builder.Services);
    builder.Services.AddProblemDetails(problems => problems.CustomizeProblemDetails = UnknownRoutes.Explain);
    builder.AddTelemetry();
    builder.Services.AddHealthProbes();
    builder.Services.AddOpenApi(ApiDescription.Configure);
    builder.Services.AddSingleton<GeneratedKey>();
    builder.Services.AddHostedService<StarterBoundaries>();
    builder.Services.AddHostedService<SyntheticTrafficAtStart>();
    builder.Services.AddHostedService<MemoryReturn>();
    builder.Services.AddHostedService<Welcome>();

    await using var app = builder.Build();
    app.Services.GetRequiredService<GeneratedKey>().LoadOrMake();

    app.UseExceptionHandler();
    app.UseStatusCodePages();
    app.MapViewportHub();
    app.MapViewportHubApi();
    app.MapViewportHubEvents();
    app.MapViewportHubDashboard();
    app.MapHealthProbes();
    app.MapMetrics();
    app.MapOpenApi();
    app.MapEmbeddedFiles(typeof(Program).Assembly, "demo", EmbeddedFileUse.AsOwnPage);

    await app.RunAsync();
    return 0;
}
catch (Exception exception) when (StartFailure.Explain(exception) is { } reason)
{
    await Console.Error.WriteLineAsync(reason);
    return 1;
}
