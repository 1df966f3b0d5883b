function x = roundn(x, n)
% The nearest multiple of 10^n.
    if n < 0
        x = round(x * 10^-n) / 10^-n;
    else
        x = round(x / 10^n) * 10^n;
    end
end
