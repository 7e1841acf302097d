return PureQueue.Benchmarks.Soak.Run(int.Parse(args[1], CultureInfo.InvariantCulture));
