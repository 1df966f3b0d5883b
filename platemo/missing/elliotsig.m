function y = elliotsig(x)
% Elliott's transfer function.
    y = x ./ (1 + abs(x));
end
