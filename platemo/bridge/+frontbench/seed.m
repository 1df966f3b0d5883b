function seed(value)
% Seeds every generator. Octave has one for each distribution, and each gets a stream of its own.
    low = mod(value, 2^32);
    if ~frontbench.is_octave()
        stream = RandStream('mt19937ar', 'Seed', low);
        RandStream.setGlobalStream(stream);
        return
    end
    generators = {@rand, @randn, @rande, @randg, @randp};
    for k = 1:numel(generators)
        generators{k}('state', [low, (value - low) / 2^32, k]);
    end
end
