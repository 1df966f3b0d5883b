function x = round(x, digits)
% Octave's round takes no number of digits.
    if nargin < 2
        x = builtin('round', x);
    else
        x = roundn(x, -digits);
    end
end
