using Deid.Cli;

return await DeidApp.RunAsync(args);
