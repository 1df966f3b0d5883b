function [from, to] = pipes()
% The standard input and output. MATLAB reaches them as bytes only through their device files.
    persistent both
    if isempty(both)
        if frontbench.is_octave()
            both = [0, 1];
        else
            both = [fopen('/dev/stdin', 'r'), fopen('/dev/stdout', 'a')];
        end
    end
    from = both(1);
    to = both(2);
end
