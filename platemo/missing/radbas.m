function y = radbas(x)
% The Gaussian transfer function.
    y = exp(-x .^ 2);
end
